package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"uflh/internal/testkit"
)

// patience only ends a test that hangs.
const patience = 3 * time.Minute

func checkoutRoot() string { return testkit.Must(filepath.Abs(filepath.Join("..", ".."))) }

// external prepares a process that ends with the test. On its PATH, uflh is this test's binary.
func external(t *testing.T, name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return cmd
}

func program(t *testing.T, args ...string) *exec.Cmd { return external(t, "uflh", args...) }

func mustRun(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v\n%s", cmd.Args, err, output)
	}
	return string(output)
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

// need skips a test that lacks a tool, except under scripts/test, which installs them all.
func need(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("UFLH_TEST_TOOLS") == "required" {
			t.Fatal(err)
		} else if err != nil {
			t.Skip(err)
		}
	}
}
