package benchmarks

import (
	"strings"
	"testing"

	"uflh/internal/testkit"
)

func TestMergedShardsEqualTheWhole(t *testing.T) {
	// So few iterations that the costs depend on the seed.
	c := Campaign{
		Suite: testSuite(2, 90), Methods: testkit.Must(Methods("descent", "vns", "tabu", "both")),
		Seeds: []uint64{1, 2, 3, 4}, Settings: Settings{Iterations: 3},
	}
	whole := mustRun(t, c, t.TempDir())
	if a := whole.Analyze(); a.Methods[0].WorstGap == 0 {
		t.Fatal("every descent is at the best cost, so equal costs would show nothing")
	}
	var shards []string
	made := 0
	for k := 1; k <= 3; k++ {
		c.Shard, c.Shards, shards = k, 3, append(shards, t.TempDir())
		made += len(mustRun(t, c, shards[k-1]).Runs)
	}
	dir := t.TempDir()
	if part, _, err := Merge(dir, shards[2], shards[0]); err != nil || part.Missing != 12 {
		t.Fatalf("two shards of three: %v", err)
	}
	_, repeats, err := Merge(dir, shards...)
	if err != nil || repeats != 0 || made != 32 || strings.Count(readRuns(dir), "\n") != 32 {
		t.Fatalf("%d runs made, %d repeats, error %v", made, repeats, err)
	}
	if got := costs(testkit.Must(Open(dir))); got != costs(whole) {
		t.Errorf("merged:\n%s\nwhole:\n%s", got, costs(whole))
	}
}

func TestMergeCountsRepeatsAndPrefersSuccess(t *testing.T) {
	c, _ := testCampaign()
	first, second := t.TempDir(), t.TempDir()
	mustRun(t, c, second)
	c.Methods[0] = NewMethod("a", nil) // panics
	mustRun(t, c, first)
	merged, repeats, err := Merge(t.TempDir(), first, second)
	if err != nil || repeats != 6 || merged.Missing != 0 || len(merged.Analyze().Errors) > 0 {
		t.Errorf("%d repeats, error %v", repeats, err)
	}
}

func TestMergeRefusesStrangers(t *testing.T) {
	c, _ := testCampaign()
	ours := t.TempDir()
	mustRun(t, c, ours)
	before := readRuns(ours)
	for cause, change := range map[string]func(*Campaign){
		"its settings are":      func(c *Campaign) { c.Settings.Iterations = 7 },
		"has other costs":       func(c *Campaign) { c.Suite.Entries[0].Load = c.Suite.Entries[1].Load },
		"has another reference": func(c *Campaign) { c.Suite.Entries[0].Reference = &Reference{Cost: 1, Kind: optimal} },
	} {
		other, _ := testCampaign()
		change(&other)
		theirs := t.TempDir()
		mustRun(t, other, theirs)
		_, _, err := Merge(t.TempDir(), ours, theirs)
		wantError(t, err, cause)
		_, _, err = Merge(ours, theirs)
		wantError(t, err, cause)
	}
	_, _, err := Merge(ours, t.TempDir())
	if wantError(t, err, "holds no campaign"); readRuns(ours) != before {
		t.Error("a refused merge changed the runs")
	}
}
