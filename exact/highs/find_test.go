package highs

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"uflh/internal/testkit"
)

// fakeLibrary compiles C source into a shared library.
func fakeLibrary(t *testing.T, source string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "libfake.so")
	compiler := exec.CommandContext(t.Context(), "cc", "-shared", "-fPIC", "-x", "c", "-o", path, "-")
	compiler.Stdin = strings.NewReader(source)
	if text, err := compiler.CombinedOutput(); err != nil {
		t.Fatalf("cc: %v\n%s", err, text)
	}
	return path
}

func TestWrongLibraries(t *testing.T) {
	testkit.NeedHiGHS(t)
	const create = "void* Highs_create(void) { return 0; }\n"
	returning := func(name string, value int) string {
		return fmt.Sprintf("int Highs_%s() { return %d; }\n", name, value)
	}
	version := func(major, minor int) string {
		return create + returning("versionMajor", major) + returning("versionMinor", minor) + returning("versionPatch", 2)
	}
	wide := version(1, 15) + returning("getSizeofHighsInt", 8)
	for name := range strings.FieldsSeq(`destroy run setStringOptionValue passLp changeColsIntegralityByRange setSolution
		setCallback startCallback getCallbackDataOutItem getModelStatus getSolution getIntInfoValue getInt64InfoValue getDoubleInfoValue`) {
		wide += returning(name, 0)
	}
	for want, path := range map[string]string{
		"no such file":              filepath.Join(t.TempDir(), "missing.so"),
		"is a folder":               t.TempDir(),
		"cannot be loaded":          "find_test.go",
		"is not the HiGHS library":  fakeLibrary(t, "int other;"),
		"too old":                   fakeLibrary(t, create),
		"is HiGHS 1.7.2, but 1.10":  fakeLibrary(t, version(1, 7)),
		"is HiGHS 2.11.2, but 1.10": fakeLibrary(t, version(2, 11)),
		"incomplete HiGHS 1.15.2":   fakeLibrary(t, version(1, 15)),
		"64-bit integers":           fakeLibrary(t, wide),
	} {
		_, err := find(path, nil)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), pathVariable) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestSearch(t *testing.T) {
	testkit.NeedHiGHS(t)
	among := func(paths ...string) (*library, error) { return find("", func() []string { return paths }) }
	if _, err := among("libnothing-of-the-kind.so"); !errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), "pip install highsbox") {
		t.Errorf("with nothing installed: %v", err)
	}
	wrong := fakeLibrary(t, "int other;")
	if _, err := among(wrong); err == nil || errors.Is(err, ErrNotFound) {
		t.Errorf("with a wrong library alone: %v", err)
	}

	environment := t.TempDir()
	folder := filepath.Join(environment, "lib/python3.12/site-packages/highsbox/highs_dist/lib")
	installed := filepath.Join(folder, fileNames()[0])
	testkit.Must(0, os.MkdirAll(folder, 0o700))
	testkit.Must(0, os.Symlink(testkit.Must(load()).path, installed))
	t.Setenv("VIRTUAL_ENV", environment)
	if lib, err := among(append([]string{wrong}, candidates()[len(fileNames()):]...)...); err != nil || lib.path != installed {
		t.Errorf("with highsbox in a virtual environment: %v", err)
	}
}
