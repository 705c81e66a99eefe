//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"uflh/cmd/uflh/internal/screen"
	"uflh/formats/result"
	"uflh/internal/testkit"
	"uflh/run"
)

func savedResult(path string) *result.Document {
	return testkit.Must(result.Read(bytes.NewReader(testkit.Must(os.ReadFile(path))), path))
}

func TestSignalToBothEndsOfAPipeVerifiesTheBound(t *testing.T) {
	t.Parallel()
	file, saved := hardInstance(t), filepath.Join(t.TempDir(), "saved.json")
	solve := program(t, "solve", file, "--proof", "-", "--threads", "2", "--min-open", "2", "--output", saved)
	verify := program(t, "verify", file, "--proof", "-", "--json")
	var printed bytes.Buffer
	verify.Stdin, verify.Stdout = testkit.Must(solve.StdoutPipe()), &printed
	progress, notes := testkit.Must(solve.StderrPipe()), testkit.Must(verify.StderrPipe())
	start(t, solve)
	start(t, verify)
	for from, sign := range map[io.Reader]string{notes: "using --min-open", progress: "gap"} {
		for log := bufio.NewScanner(from); log.Scan() && !strings.Contains(log.Text(), sign); {
		}
	}
	_, _ = verify.Process.Signal(os.Interrupt), solve.Process.Signal(os.Interrupt)
	_, _ = verify.Wait(), solve.Wait()
	var verdict screen.Verification
	if err := json.Unmarshal(printed.Bytes(), &verdict); err != nil || !verdict.Verified {
		t.Fatalf("verify printed %q: %v", printed.String(), err)
	}
	if doc := savedResult(saved); *doc.StopReason != run.Interrupted || *verdict.Cost != *doc.Cost || *verdict.LowerBound < *doc.LowerBound {
		t.Errorf("the verdict is %s on the cost %v and the bound %v", printed.String(), *doc.Cost, *doc.LowerBound)
	}
}

func TestAClosedPipeLosesNoPlan(t *testing.T) {
	t.Parallel()
	saved := filepath.Join(t.TempDir(), "saved.json")
	solve := program(t, "solve", hardInstance(t), "--proof", "-", "--threads", "1", "--quiet", "--output", saved)
	var log bytes.Buffer
	solve.Stderr = &log
	proof := testkit.Must(solve.StdoutPipe())
	start(t, solve)
	testkit.Must(proof.Read(make([]byte, 1)))
	_, _ = proof.Close(), solve.Wait()
	if solve.ProcessState.ExitCode() != exitUsage || !strings.Contains(log.String(), "broken pipe") {
		t.Fatalf("it ended with %v: %s", solve.ProcessState, &log)
	}
	if doc := savedResult(saved); doc.Status != run.Feasible {
		t.Errorf("the saved status is %s", doc.Status)
	}
}
