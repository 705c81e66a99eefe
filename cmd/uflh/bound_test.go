package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"uflh/internal/testkit"
	"uflh/run"
)

// interrupter is standard error, at whose first note the signal comes.
type interrupter context.CancelFunc

func (cancel interrupter) Write(p []byte) (int, error) { cancel(); return len(p), nil }

func TestInterruptedBoundIsPrinted(t *testing.T) {
	file := filepath.Join(t.TempDir(), "capacities.txt")
	testkit.Must(0, os.WriteFile(file, []byte("2 2\n9 4\n9 6\n1 1 9\n1 7 2\n"), 0o644))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stdout strings.Builder
	err := runApp(ctx, &stdout, interrupter(cancel), []string{"bound", file, "--method", "lagrangian", "--json"})
	var found boundResult
	testkit.Must(0, json.Unmarshal([]byte(stdout.String()), &found))
	if exitCode(ctx, err) != exitInterrupted || found.StopReason != run.Interrupted || *found.LowerBound > 12 {
		t.Errorf("error %v, output %s", err, &stdout)
	}
}
