//go:build unix

package safefile

import (
	"errors"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.20q (error %v), want %q", path, got, err, want)
	}
}

func wantEntries(t *testing.T, want int) {
	t.Helper()
	if entries, err := os.ReadDir("."); err != nil || len(entries) != want {
		t.Errorf("the folder holds %v (error %v), want %d entries", entries, err, want)
	}
}

func TestCheckRefuses(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("input", []byte("data"), 0o644), os.MkdirAll("a/b", 0o755), os.Link("input", "hard"),
		os.Symlink("input", "soft"), os.Symlink("a/b", "deep"), os.Symlink("loop", "loop"), os.Symlink("no/x", "dangling"))
	for path, cause := range map[string]string{
		"input": "overwrite the input", "./a/../input": "overwrite the input", "deep/../../input": "overwrite the input",
		"soft": "overwrite the input", "hard": "overwrite the input",
		"": "empty", "a": "folder", "new/": "folder", "no/x": "folder does not exist", "dangling": "folder does not exist",
		"input/x": "not a directory", "loop": "symbolic links", strings.Repeat("n", 300): "too long",
	} {
		if err := Check(path, "", "missing", "input"); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("Check(%.20q) = %v, want an error with %q", path, err, cause)
		}
	}
	must(t, Check("new", "input"), Check("input", "a"), Check(os.DevNull, os.DevNull))
	wantContent(t, "input", "data")
	wantEntries(t, 7)
}

func TestCheckRefusesReadOnly(t *testing.T) {
	if os.Getuid() == 0 {
		t.Skip("root may write anything")
	}
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", nil, 0o444), os.Mkdir("folder", 0o555))
	for _, path := range []string{"file", "folder/new"} {
		if err := Check(path); !errors.Is(err, os.ErrPermission) {
			t.Errorf("Check(%q) = %v, want a permission error", path, err)
		}
	}
}

func TestFailedWriteChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("old", text("before")))
	broken := errors.New("broken")
	for _, path := range []string{"old", "new"} {
		err := Write(path, func(w io.Writer) error {
			_, _ = w.Write(make([]byte, 1<<20))
			wantContent(t, "old", "before")
			return broken
		})
		if !errors.Is(err, broken) {
			t.Errorf("Write(%q) = %v", path, err)
		}
	}
	wantContent(t, "old", "before")
	wantEntries(t, 1)
}

func TestAbandonRemovesUnfinishedFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	err := Write("new", func(io.Writer) error {
		wantEntries(t, 1)
		Abandon()
		wantEntries(t, 0)
		return nil
	})
	if err == nil {
		t.Error("an abandoned write succeeded")
	}
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("private", nil, 0o600), os.Symlink("private", "link"), os.Symlink("future", "dangling"))
	must(t, Write("link", text("one")), Write("dangling", text("two")))
	wantContent(t, "private", "one")
	wantContent(t, "future", "two")
	if info, err := os.Stat("private"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("permissions changed: %v, error %v", info, err)
	}
	if !Same("link", "./private") || Same("link", "future") || !Same("x", "./x") {
		t.Error("Same is wrong about links")
	}
}

func TestPipeIsWrittenDirectly(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600), Check("pipe"))
	written := make(chan error)
	go func() { written <- Write("pipe", text("through")) }()
	wantContent(t, "pipe", "through")
	must(t, <-written)
	if !IsStream("pipe") {
		t.Error("the pipe was replaced")
	}
}

func TestFullDeviceIsAnError(t *testing.T) {
	if !IsStream("/dev/full") {
		t.Skip("this system has no /dev/full")
	}
	if err := Write("/dev/full", text("x")); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v, want no space", err)
	}
}
