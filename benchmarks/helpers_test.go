package benchmarks

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func testSuite(count, size int) Suite {
	suite := Suite{Name: "test"}
	for k := range count {
		suite.Entries = append(suite.Entries, Entry{Name: fmt.Sprint("instance-", k), Load: instance.PaperRecipe(size, size, uint64(k)).Generate})
	}
	return suite
}

// guess is a search that opens one random site. It counts its calls.
func guess(name string, calls *atomic.Int64) Method {
	return NewMethod(name, func(_ context.Context, in *instance.Instance, s heuristics.Settings) (heuristics.Result, error) {
		calls.Add(1)
		plan, err := eval.Recount(in, []int{rand.New(rand.NewPCG(s.Seed, 0)).IntN(in.Sites())})
		return heuristics.Result{Plan: plan, StopReason: run.Converged}, err
	})
}

// testCampaign has twelve runs.
func testCampaign() (Campaign, *atomic.Int64) {
	calls := new(atomic.Int64)
	return Campaign{Suite: testSuite(2, 6), Methods: []Method{guess("a", calls), guess("b", calls)}, Seeds: []uint64{1, 2, 3}}, calls
}

func mustRun(t *testing.T, c Campaign, dir string) *Results {
	t.Helper()
	results, err := c.Run(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("error %v, want one with %q", err, part)
	}
}

func wantSentence(t *testing.T, sentences []string, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(sentences, "\n"), part) {
		t.Errorf("%q lacks %q", sentences, part)
	}
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-12 {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func readRuns(dir string) string {
	return string(testkit.Must(os.ReadFile(filepath.Join(dir, runsFile))))
}

func writeFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// costs lists each run with its cost and plan.
func costs(r *Results) string {
	var lines []string
	for _, record := range r.Runs {
		lines = append(lines, fmt.Sprint(record.name(), ": ", record.costAt(math.Inf(1)), record.Open))
	}
	return strings.Join(lines, "\n")
}
