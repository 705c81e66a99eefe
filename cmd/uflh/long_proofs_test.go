//go:build unix

package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"uflh/formats/result"
	"uflh/internal/testkit"
	"uflh/run"
)

func resultOf(t *testing.T, args ...string) *result.Document {
	t.Helper()
	output := mustRun(t, program(t, append(args, "--json", "--quiet")...))
	return testkit.Must(result.Read(strings.NewReader(output), "the output"))
}

// briefProof writes an instance whose proof has a few thousand nodes, and returns its optimum.
func briefProof(t *testing.T) (file string, optimum float64) {
	file = filepath.Join(t.TempDir(), "brief.uflp")
	mustRun(t, program(t, "generate", "euclid", "--sites", "60", "--customers", "60", "--output", file))
	return file, *resultOf(t, "solve", file).Cost
}

// The tests of package branch kill far more solves, though not their processes.
func TestKilledSolveGoesOnToAProofThatVerifies(t *testing.T) {
	t.Parallel()
	file, optimum := briefProof(t)
	saved, proof := file+".checkpoint", file+".proof"
	solve := []string{"solve", file, "--start", "none", "--checkpoint", saved, "--checkpoint-every", "1ms", "--proof", proof}
	random := rand.New(rand.NewPCG(1, 4))
	for _, signal := range []os.Signal{os.Kill, syscall.SIGTERM, os.Kill, os.Kill} {
		before, _ := os.Stat(saved)
		cmd := program(t, append(solve, "--threads", "1")...)
		start(t, cmd)
		eventually(t, "a save", func() bool {
			now, err := os.Stat(saved)
			return err == nil && (before == nil || !now.ModTime().Equal(before.ModTime()))
		})
		time.Sleep(time.Duration(random.IntN(20)) * time.Millisecond)
		_, _ = cmd.Process.Signal(signal), cmd.Wait()
	}
	if doc := resultOf(t, solve...); doc.Status != run.Optimal || *doc.Cost != optimum {
		t.Errorf("%s at %v, want the optimum %v", doc.Status, *doc.Cost, optimum)
	}
	if output := mustRun(t, program(t, "verify", file, "--proof", proof)); !strings.Contains(output, "optimal") {
		t.Error(output)
	}
}

func TestSignalSavesTheCheckpointAndTheLogHasAnEstimate(t *testing.T) {
	t.Parallel()
	file := hardInstance(t)
	log := testkit.Must(os.Create(file + ".log"))
	defer func() { _ = log.Close() }()
	cmd := program(t, "solve", file, "--json", "--threads", "1", "--checkpoint", file+".checkpoint", "--checkpoint-every", "1h")
	cmd.Stdout, cmd.Stderr = new(bytes.Buffer), log
	start(t, cmd)
	eventually(t, "an estimate", func() bool { return bytes.Contains(testkit.Must(os.ReadFile(log.Name())), []byte(" est. ")) })
	_ = cmd.Process.Signal(syscall.SIGTERM)
	first := stopped(t, cmd)
	if first.Done <= 0 || first.Done >= 1 {
		t.Errorf("done is %v", first.Done)
	}
	next := resultOf(t, "solve", file, "--checkpoint", file+".checkpoint", "--gap", "1")
	if next.Nodes != first.Nodes || *next.LowerBound != *first.LowerBound || *next.Cost != *first.Cost || *next.Iterations != 0 {
		t.Errorf("stopped with %+v, and went on with %+v after %d iterations of search", first.Proof, next.Proof, *next.Iterations)
	}
}

func TestRecipesForParts(t *testing.T) {
	t.Parallel()
	file, optimum := briefProof(t)
	for name, line := range map[string]string{
		"parallel": `seq 3 | parallel uflh parts solve "$DIR" --part {} --threads 1`,
		"sh":       `for task in 1 2 3; do SLURM_ARRAY_TASK_ID=$task ../../scripts/parts.sbatch "$DIR" --time-limit 1h; done`,
	} {
		t.Run(name, func(t *testing.T) {
			need(t, name)
			dir := t.TempDir()
			mustRun(t, program(t, "parts", "split", file, "--count", "3", "--start", "none", "--output", dir))
			cmd := external(t, "sh", "-ec", line)
			cmd.Env = append(cmd.Env, "DIR="+dir, "HOME="+t.TempDir())
			mustRun(t, cmd)
			if doc := resultOf(t, "parts", "merge", dir); doc.Status != run.Optimal || *doc.Cost != optimum {
				t.Errorf("%s at %v, want the optimum %v", doc.Status, *doc.Cost, optimum)
			}
		})
	}
}
