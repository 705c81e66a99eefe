// Package safefile writes output files whole or not at all.
//
// Call [Check] before the work begins and [Write] when it is done. A file is
// written under a temporary name beside its destination and then renamed, so a
// reader, a crash or a full disk finds either the old content or the new.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Check returns an error where path cannot be written, or where it is one of the
// inputs under any name, through symbolic and hard links too. An input "-" is
// standard input, and an input "" is ignored. Check leaves nothing behind.
func Check(path string, inputs ...string) error {
	to, err := locate(path)
	if err != nil {
		return failure(path, err)
	}
	if to.existing != nil && to.existing.Mode().IsRegular() {
		for _, input := range inputs {
			if info, err := statInput(input); err == nil && os.SameFile(info, to.existing) {
				return failure(path, fmt.Errorf("that would overwrite the input %s", input))
			}
		}
	}
	return failure(path, to.probe())
}

// Write makes path hold what write produces. If write or the disk fails, path is
// left as it was. The writer is buffered. An existing file keeps its permissions,
// and a symbolic link is followed. A device or a pipe is written directly.
func Write(path string, write func(io.Writer) error) error {
	to, err := locate(path)
	if err != nil {
		return failure(path, err)
	}
	if to.isStream() {
		return failure(path, to.stream(write))
	}
	return failure(path, to.replace(write))
}

// Same reports whether two output paths lead to one file, existing or not.
func Same(a, b string) bool {
	first, errFirst := locate(a)
	second, errSecond := locate(b)
	if errFirst != nil || errSecond != nil || filepath.Base(first.path) != filepath.Base(second.path) {
		return false
	}
	one, _ := os.Stat(filepath.Dir(first.path))
	other, _ := os.Stat(filepath.Dir(second.path))
	return os.SameFile(one, other) // false where either is nil
}

// IsStream reports whether path is a device, a pipe or this process's own output:
// something to which a second [Write] would add, not replace.
func IsStream(path string) bool {
	to, err := locate(path)
	return err == nil && to.isStream()
}

func statInput(path string) (fs.FileInfo, error) {
	if path == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

func buffered(file *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriterSize(file, 64<<10)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}

// failure names the user's path in an error, and hides the temporary file's.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if path == "" {
		return err
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		err = errno
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
