//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"uflh/internal/planfile"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestSignalGivesTheRowsOfASweep(t *testing.T) {
	t.Parallel()
	var stdout bytes.Buffer
	cmd := program(t, "sweep", hardInstance(t), "--min-open", "20", "--max-open", "22", "--json", "--threads", "1")
	cmd.Stdout = &stdout
	log := bufio.NewScanner(testkit.Must(cmd.StderrPipe()))
	start(t, cmd)
	for log.Scan() && !strings.Contains(log.Text(), "cost") {
	}
	_ = cmd.Process.Signal(os.Interrupt)
	_ = cmd.Wait()
	var doc planfile.Sweep
	testkit.Check(json.Unmarshal(stdout.Bytes(), &doc))
	if cmd.ProcessState.ExitCode() != exitInterrupted || len(doc.Plans) != 3 || len(doc.Plans[0].Open) != 20 ||
		doc.Plans[0].Status != run.Feasible || doc.Plans[2].Status != run.Unknown || *doc.Plans[2].StopReason != run.Interrupted {
		t.Errorf("exit code %d, output %.2000s", cmd.ProcessState.ExitCode(), &stdout)
	}
}
