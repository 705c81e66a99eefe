package highs

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
)

const pathVariable = "UFLH_HIGHS_LIB"

// ErrNotFound says that there is no HiGHS on the machine. A library that is
// there but will not do gives another error.
var ErrNotFound = errors.New("the HiGHS library was not found")

const advice = "install it with `pip install highsbox`, `brew install highs` or " +
	"`conda install -c conda-forge highs`, or set " + pathVariable + " to the library's file"

// Load finds and loads HiGHS, and returns its version or says how to install it. It takes the
// file that UFLH_HIGHS_LIB names, if that is set. Otherwise it asks the system's loader,
// and then looks where Homebrew, conda and the Python package highsbox keep it.
func Load() (version string, err error) {
	lib, err := load()
	if err != nil {
		return "", err
	}
	return lib.version, nil
}

var (
	loading sync.Mutex
	loaded  *library
)

func load() (lib *library, err error) {
	loading.Lock()
	defer loading.Unlock()
	if loaded == nil {
		loaded, err = find(os.Getenv(pathVariable), candidates)
	}
	return loaded, err
}

// find opens the chosen file, or else the first candidate that will do.
func find(chosen string, candidates func() []string) (*library, error) {
	if chosen != "" {
		lib, err := openChosen(chosen)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", pathVariable, err)
		}
		return lib, nil
	}
	var refusal error
	for _, path := range candidates() {
		if !filepath.IsAbs(path) {
			if _, err := openLibrary(path); err != nil {
				continue // the system's loader does not know it
			}
		}
		lib, err := open(path)
		if err == nil {
			return lib, nil
		}
		refusal = cmp.Or(refusal, err)
	}
	return nil, fmt.Errorf("%w: %s", cmp.Or(refusal, ErrNotFound), advice)
}

func openChosen(chosen string) (*library, error) {
	path, errPath := filepath.Abs(chosen)
	info, errStat := os.Stat(path)
	if err := cmp.Or(errPath, errStat); err != nil {
		return nil, fmt.Errorf("it must name the HiGHS library: %w", err)
	}
	if info.IsDir() {
		return nil, fmt.Errorf("%s is a folder, not the library's file, such as %s", path, fileNames()[0])
	}
	return open(path)
}

func fileNames() []string {
	switch runtime.GOOS {
	case "windows":
		return []string{"highs.dll", "libhighs.dll"}
	case "darwin":
		return []string{"libhighs.dylib", "libhighs.1.dylib"}
	}
	return []string{"libhighs.so", "libhighs.so.1"}
}

// candidates returns the names for the system's loader, then the files that exist in the usual places.
func candidates() []string {
	paths := fileNames()
	for _, prefix := range prefixes() {
		for _, folder := range []string{
			"lib", "lib64", "Library/bin",
			"lib/python3*/*-packages/highsbox/highs_dist/*", "lib/python/site-packages/highsbox/highs_dist/*",
			"Lib/site-packages/highsbox/highs_dist/*", "site-packages/highsbox/highs_dist/*",
		} {
			for _, name := range fileNames() {
				found, _ := filepath.Glob(filepath.Join(prefix, folder, name)) // a bad pattern finds nothing
				paths = append(paths, found...)
			}
		}
	}
	return paths
}

// prefixes returns patterns for the folders that software is installed under.
func prefixes() []string {
	list := []string{os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX"), os.Getenv("HOMEBREW_PREFIX")}
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		if base := filepath.Base(folder); base == "bin" || base == "Scripts" {
			list = append(list, filepath.Dir(folder))
		}
	}
	if home, err := os.UserHomeDir(); err == nil {
		for _, folder := range []string{".local", ".pyenv/versions/*", "Library/Python/*", "AppData/Roaming/Python/*"} {
			list = append(list, filepath.Join(home, folder))
		}
	}
	list = append(list, "/opt/homebrew", "/home/linuxbrew/.linuxbrew", "/usr/local")
	return slices.DeleteFunc(list, func(prefix string) bool { return !filepath.IsAbs(prefix) })
}
