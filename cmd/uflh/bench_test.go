//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	ossignal "os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"uflh/benchmarks"
	"uflh/internal/testkit"
)

// benchArguments give 120 short runs.
func benchArguments() []string {
	return strings.Fields("small --methods vns,tabu --seeds 10 --iterations 3")
}

// storedCosts lists a finished campaign's costs. Open refuses a run that is held twice.
func storedCosts(t *testing.T, dir string) []string {
	t.Helper()
	results := testkit.Must(benchmarks.Open(dir))
	lines := bytes.Count(testkit.Must(os.ReadFile(filepath.Join(dir, "runs.jsonl"))), []byte("\n"))
	if results.Missing > 0 || lines != len(results.Runs) {
		t.Fatalf("%s: %d runs missing, and %d lines for %d runs", dir, results.Missing, lines, len(results.Runs))
	}
	var costs []string
	for _, run := range results.Runs {
		costs = append(costs, fmt.Sprint(run.Method, run.Instance, run.Seed, *run.Cost))
	}
	return costs
}

func TestBenchAcrossProcesses(t *testing.T) {
	t.Parallel()
	command := func(dir string, environment []string, words ...string) *exec.Cmd {
		cmd := external(t, words[0], words[1:]...)
		cmd.Dir, cmd.Env = dir, append(cmd.Env, environment...)
		return cmd
	}
	bench := func(dir string) *exec.Cmd {
		return command(dir, nil, slices.Concat([]string{"uflh", "bench", "--output", "."}, benchArguments())...)
	}
	whole := t.TempDir()
	mustRun(t, bench(whole))
	want := storedCosts(t, whole)
	check := func(t *testing.T, dir string) {
		t.Helper()
		if got := storedCosts(t, dir); !slices.Equal(got, want) {
			t.Errorf("costs %q, want %q", got, want)
		}
	}
	merge := func(t *testing.T, dir string) {
		t.Helper()
		mustRun(t, command(dir, nil, "sh", "-c", "uflh bench merge shard-* --output ."))
		check(t, dir)
	}

	t.Run("killed and resumed", func(t *testing.T) {
		dir := t.TempDir()
		for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT, syscall.SIGKILL} {
			signalAfterARun(t, bench(dir), signal)
		}
		mustRun(t, bench(dir))
		check(t, dir)
	})
	t.Run("GNU parallel", func(t *testing.T) {
		need(t, "parallel")
		dir := t.TempDir()
		line := "seq 3 | parallel uflh bench " + strings.Join(benchArguments(), " ") + " --jobs 1 --shard {}/3 --output shard-{}"
		mustRun(t, command(dir, []string{"HOME=" + dir}, "sh", "-c", line))
		merge(t, dir)
	})
	t.Run("the Slurm script, with the variables that Slurm sets", func(t *testing.T) {
		dir, script := t.TempDir(), testkit.Must(filepath.Abs("../../scripts/bench.sbatch"))
		task := func(variables string) *exec.Cmd {
			environment := strings.Fields(strings.ReplaceAll(variables, "@", "SLURM_ARRAY_TASK_"))
			return command(dir, environment, append([]string{script, "."}, benchArguments()...)...)
		}
		if task("@ID=0 @MIN=0 @MAX=1 @COUNT=2").Run() == nil {
			t.Error("an array that begins at 0 was accepted")
		}
		mustRun(t, task("@ID=1 @MIN=1 @MAX=2 @COUNT=2"))
		mustRun(t, task("@ID=2 @MIN=1 @MAX=2 @COUNT=2"))
		merge(t, dir)
	})
}

// signalAfterARun starts a campaign, and signals it as soon as its runs.jsonl grows.
func signalAfterARun(t *testing.T, cmd *exec.Cmd, signal syscall.Signal) {
	t.Helper()
	size := func() int {
		content, _ := os.ReadFile(filepath.Join(cmd.Dir, "runs.jsonl"))
		return len(content)
	}
	before, done := size(), make(chan error, 1)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { done <- cmd.Wait() }()
	for size() <= before && len(done) == 0 {
		time.Sleep(100 * time.Microsecond)
	}
	_ = cmd.Process.Signal(signal) // on a busy machine, the campaign may have finished
	exit, failed := errors.AsType[*exec.ExitError](<-done)
	if failed && signal == syscall.SIGINT && exit.ExitCode() != exitInterrupted {
		t.Errorf("after SIGINT: %v", exit)
	}
}

func TestASignalEndsACommandAndItsHelpers(t *testing.T) {
	t.Parallel()
	signals := []string{"INT", "TERM", "HUP"}
	if ossignal.Ignored(syscall.SIGHUP) { // as under nohup
		signals = signals[:2]
	}
	for _, signal := range signals {
		line := "mine=sh -c 'sleep 600 & echo $! > helper; kill -" + signal + " $PPID; wait'"
		cmd := external(t, "uflh", "bench", "paper", "--methods", "none", "--jobs", "1", "--command", line, "-o", "out")
		cmd.Dir = t.TempDir()
		if exit, ok := errors.AsType[*exec.ExitError](cmd.Run()); !ok || exit.ExitCode() != exitInterrupted {
			t.Errorf("SIG%s: %v", signal, exit)
		}
		helper := strings.TrimSpace(string(testkit.Must(os.ReadFile(filepath.Join(cmd.Dir, "helper")))))
		if _, err := os.Stat("/proc/" + helper); err == nil {
			t.Errorf("SIG%s: process %s is left", signal, helper)
		}
	}
}
