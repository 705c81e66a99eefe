package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks bounds a chain of symbolic links.
const maxLinks = 64

// destination is where a path leads.
type destination struct {
	path     string      // free of symbolic links, except for a stream
	existing fs.FileInfo // nil where there is no file yet
	own      *os.File    // standard output or error, where the path is one of them
}

func locate(path string) (destination, error) {
	switch path {
	case "":
		return destination{}, errors.New("an output file's name is empty")
	case "-":
		return destination{}, errors.New("this output needs a file; one called - is written ./-")
	}
	to := destination{path: path}
	info, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return to, err
	case err == nil && info.IsDir(), os.IsPathSeparator(path[len(path)-1]):
		return to, errors.New("it names a folder")
	case err == nil:
		to.existing, to.own = info, ownOutput(info)
	}
	if to.isStream() {
		return to, nil
	}
	to.path, err = resolve(path)
	return to, err
}

func ownOutput(info fs.FileInfo) *os.File {
	for _, file := range []*os.File{os.Stdout, os.Stderr} {
		if own, err := file.Stat(); err == nil && os.SameFile(own, info) {
			return file
		}
	}
	return nil
}

// resolve follows symbolic links, also to a file that does not exist yet. It
// cleans no path before its links are resolved, as "link/.." is not ".".
func resolve(path string) (string, error) {
	for range maxLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if errors.Is(err, fs.ErrNotExist) {
			return "", errors.New("its folder does not exist")
		} else if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		switch {
		case err != nil:
			return path, nil
		case filepath.IsAbs(target):
			path = target
		default:
			path = folder + string(filepath.Separator) + target
		}
	}
	return "", errors.New("too many symbolic links")
}

func (to destination) isStream() bool {
	return to.own != nil || to.existing != nil && !to.existing.Mode().IsRegular()
}

// probe tries what a write will need, without changing the destination.
func (to destination) probe() error {
	if to.own != nil || to.existing != nil && to.existing.Mode()&fs.ModeNamedPipe != 0 {
		return nil // opening a pipe would wait for its reader, and closing it would end that reader's input
	}
	if to.existing != nil {
		file, err := os.OpenFile(to.path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if err := file.Close(); err != nil || to.isStream() {
			return err
		}
	}
	file, err := createTemporary(to.path)
	if err != nil {
		return err
	}
	defer discard(file)
	_, err = file.Write([]byte{0}) // a full disk still lets an empty file be made
	return err
}

func (to destination) stream(write func(io.Writer) error) error {
	if to.own != nil {
		return buffered(to.own, write)
	}
	file, err := os.OpenFile(to.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(buffered(file, write), file.Close())
}

func (to destination) replace(write func(io.Writer) error) error {
	file, err := createTemporary(to.path)
	if err != nil {
		return err
	}
	defer discard(file)
	if to.existing != nil {
		_ = file.Chmod(to.existing.Mode().Perm()) // some file systems have no permissions
	}
	if err := buffered(file, write); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), to.path)
}
