//go:build unix

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats/result"
	"uflh/internal/testkit"
	"uflh/run"
)

// hardInstance writes an instance that takes far longer to prove than any test waits.
func hardInstance(t *testing.T) string {
	const size = 150
	random := rand.New(rand.NewPCG(1, 2))
	var text bytes.Buffer
	fmt.Fprintf(&text, "sites %d\ncustomers %d\nfixed_costs\n%s", size, size, strings.Repeat("100 ", size))
	for _, section := range []string{"costs", "preferences"} {
		fmt.Fprintln(&text, section)
		for range size * size {
			fmt.Fprintln(&text, random.IntN(10_000))
		}
	}
	path := filepath.Join(t.TempDir(), "hard.uflp")
	if err := os.WriteFile(path, text.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func start(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
}

// stopped waits for a program that was signalled, and returns the result that it printed.
func stopped(t *testing.T, cmd *exec.Cmd) *result.Document {
	t.Helper()
	_ = cmd.Wait()
	doc := testkit.Must(result.Read(cmd.Stdout.(*bytes.Buffer), "the output"))
	if code := cmd.ProcessState.ExitCode(); code != exitInterrupted || *doc.StopReason != run.Interrupted {
		t.Fatalf("exit code %d, stop reason %s", code, *doc.StopReason)
	}
	return doc
}

func TestSignalGivesPlanAndBound(t *testing.T) {
	t.Parallel()
	file := hardInstance(t)
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		saved := filepath.Join(t.TempDir(), "saved.json")
		cmd := program(t, "solve", file, "--json", "--threads", "1", "--start", "none", "--output", saved)
		cmd.Stdout = new(bytes.Buffer)
		log := bufio.NewScanner(testkit.Must(cmd.StderrPipe()))
		start(t, cmd)
		for log.Scan() && !strings.Contains(log.Text(), "gap") {
		}
		_ = cmd.Process.Signal(signal)
		if doc := stopped(t, cmd); doc.Status != run.Feasible || doc.LowerBound == nil || *doc.LowerBound >= *doc.Cost {
			t.Errorf("%v: status %s, proof %+v", signal, doc.Status, doc.Proof)
		}
		mustRun(t, program(t, "eval", file, "--solution", saved))
	}
}

// blockedOnInput starts a solve, and returns once it is reading input that never ends.
func blockedOnInput(t *testing.T, stdout io.Writer) *exec.Cmd {
	cmd := program(t, "solve", "-", "--json")
	cmd.Stdout = stdout
	input := testkit.Must(cmd.StdinPipe())
	start(t, cmd)
	testkit.Must(io.WriteString(input, "sites 3\n"+strings.Repeat("# more than a pipe holds\n", 10_000)))
	return cmd
}

func TestSignalWhileReading(t *testing.T) {
	t.Parallel()
	cmd := blockedOnInput(t, new(bytes.Buffer))
	_ = cmd.Process.Signal(os.Interrupt)
	if doc := stopped(t, cmd); doc.Status != run.Unknown || doc.Cost != nil {
		t.Errorf("status %s", doc.Status)
	}
}

func TestSecondSignalEndsABlockedProgram(t *testing.T) {
	t.Parallel()
	unread, full, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = unread.Close(), full.Close() }()
	go func() { _, _ = full.Write(make([]byte, 1<<22)) }()
	cmd := blockedOnInput(t, full)
	go func() {
		for cmd.Process.Signal(os.Interrupt) == nil {
			time.Sleep(echoWindow / 4)
		}
	}()
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != exitInterrupted {
		t.Errorf("it ended with %v", cmd.ProcessState)
	}
}

func TestKilledRunGoesOnFromItsOutput(t *testing.T) {
	t.Parallel()
	file, saved := hardInstance(t), filepath.Join(t.TempDir(), "saved.json")
	cmd := program(t, "search", file, "--time-limit", "1h", "--threads", "1", "--output", saved)
	start(t, cmd)
	eventually(t, "a saved plan", func() bool { _, err := os.Stat(saved); return err == nil })
	_, _ = cmd.Process.Kill(), cmd.Wait()

	read := func() *result.Document {
		mustRun(t, program(t, "eval", file, "--solution", saved))
		return testkit.Must(result.Read(bytes.NewReader(testkit.Must(os.ReadFile(saved))), saved))
	}
	killed := read()
	mustRun(t, program(t, "search", file, "--iterations", "1", "--seed", "9", "--start", saved, "--output", saved))
	if resumed := read(); *killed.StopReason != job.StillRunning || *resumed.StopReason == job.StillRunning || *resumed.Cost > *killed.Cost {
		t.Errorf("%s at %v, then %s at %v", *killed.StopReason, *killed.Cost, *resumed.StopReason, *resumed.Cost)
	}
}
