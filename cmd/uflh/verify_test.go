//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"uflh/cmd/uflh/internal/screen"
	"uflh/formats/result"
	"uflh/internal/proof"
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
	if doc := savedResult(saved); *doc.StopReason != run.Interrupted || *verdict.Cost != *doc.Cost ||
		*verdict.LowerBound < *doc.LowerBound {
		t.Errorf("the verdict is %s on the cost %v and the bound %v", printed.String(), *doc.Cost, *doc.LowerBound)
	}
}

func TestAClosedPipeLosesNoPlan(t *testing.T) {
	t.Parallel()
	saved := filepath.Join(t.TempDir(), "saved.json")
	solve := program(t, "solve", hardInstance(t), "--proof", "-", "--threads", "1", "--quiet", "--output", saved)
	var log bytes.Buffer
	solve.Stderr = &log
	pipe := testkit.Must(solve.StdoutPipe())
	start(t, solve)
	testkit.Must(pipe.Read(make([]byte, 1)))
	_, _ = pipe.Close(), solve.Wait()
	if solve.ProcessState.ExitCode() != exitUsage || !strings.Contains(log.String(), "broken pipe") {
		t.Fatalf("it ended with %v: %s", solve.ProcessState, &log)
	}
	if doc := savedResult(saved); doc.Status != run.Feasible {
		t.Errorf("the saved status is %s", doc.Status)
	}
}

// A valid proof gets the header of other rules, with the right digest, and keeps its records, plan and claim.
func TestAChangedHeaderNeverShowsMoreThanItsOptimum(t *testing.T) {
	t.Parallel()
	dir, tables := t.TempDir(), filepath.Join("testdata", "stored", "considered")
	uflh := func(command, path, flags string) (doc screen.Verification) {
		input := []string{"--sites", filepath.Join(tables, "sites.csv"), "--customers",
			filepath.Join(tables, "customers.csv")}
		args := slices.Concat([]string{command, "--rate", "1", "--json", "--proof", path}, input, strings.Fields(flags))
		output, _ := program(t, args...).Output() // it exits 1 for a refusal, or where there is no plan
		if err := json.Unmarshal(output, &doc); err != nil || doc.Status == "" {
			t.Fatalf("%q printed %q: %v", args, output, err)
		}
		return doc
	}
	parts := func(path string) (header, rest []byte) {
		file := testkit.Must(os.ReadFile(path))
		from := bytes.NewReader(file)
		testkit.Must(proof.NewReader(from))
		return file[:len(file)-from.Len()], file[len(file)-from.Len():]
	}
	const base = "--max-open 4 --capacities ignore "
	uflh("solve", filepath.Join(dir, "valid"), base)
	_, records := parts(filepath.Join(dir, "valid"))
	verified := 0
	for _, flags := range []string{
		"--max-open 6", "--min-open 2", "--ties pessimistic", "--force-closed S1", "--force-open S2", "--min-load 1",
		"--unserved-cost -1e18", "--unserved-cost 100", "--min-served 0.5", "--cover 200", "--consider-within 400",
		"--max-distance 500", "--capacity 500", "--max-total fixed_cost=9000", "--baseline S4,S9 --max-changes 9",
	} {
		path := filepath.Join(dir, "changed")
		optimum := uflh("solve", path, base+flags)
		header, _ := parts(path)
		if honest := uflh("verify", path, ""); !honest.Verified || honest.Status != optimum.Status {
			t.Errorf("%s: the solve is %s, and the verdict on its own proof %+v", flags, optimum.Status, honest)
		}
		testkit.Check(os.WriteFile(path, slices.Concat(header, records), 0o666))
		if v := uflh("verify", path, ""); v.Verified && (optimum.Cost == nil || *v.Cost != *optimum.Cost) {
			t.Errorf("%s: the verdict is %+v, but the optimum %+v", flags, v, optimum)
		} else if v.Verified {
			verified++
		}
	}
	if verified == 0 || verified > 10 {
		t.Errorf("%d changed proofs were verified", verified)
	}
}
