package benchmarks

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestResumeAfterACutAnywhere(t *testing.T) {
	c, calls := testCampaign()
	dir := t.TempDir()
	want := costs(mustRun(t, c, dir))
	whole := readRuns(dir)
	third := len(strings.Join(strings.SplitAfter(whole, "\n")[:3], ""))
	for _, cut := range []struct {
		content string
		left    int64
	}{
		{"", 12}, {whole[:1], 12}, {whole[:third-2], 10}, {whole[:third-1], 9}, {whole[:third], 9}, {whole[:third+5], 9},
		{whole[:third+90], 9}, {whole[:third+90] + "\x00\x00", 9}, {whole[:third] + "\x00\x00", 9}, {whole, 0},
	} {
		writeFile(t, dir, runsFile, cut.content)
		calls.Store(0)
		mustRun(t, c, dir)
		stored := testkit.Must(Open(dir))
		if lines := strings.Count(readRuns(dir), "\n"); calls.Load() != cut.left || lines != 12 || costs(stored) != want {
			t.Errorf("cut at %d: %d runs made, want %d; %d lines; costs\n%s", len(cut.content), calls.Load(), cut.left, lines, costs(stored))
		}
	}
}

func TestDamageIsNamedAndKept(t *testing.T) {
	c, _ := testCampaign()
	dir := t.TempDir()
	mustRun(t, c, dir)
	lines := strings.SplitAfter(readRuns(dir), "\n")
	for content, cause := range map[string]string{
		lines[0] + lines[1][:50] + "\n" + lines[2]:        "line 2: not as uflh bench writes it",
		lines[0] + lines[1] + lines[0]:                    "is already on line 1",
		`{"history":[` + strings.Repeat("{},", maxNested): "line 1: more than 2000000 values or 400000 objects",
		"my notes":                           "line 1: not as uflh bench writes it",
		`{"id":1}`:                           "no schema",
		`{"cost":"later","schema":2}` + "\n": "newer uflh",
		strings.Repeat("[", 100_000):         "line 1",
		strings.Replace(lines[0], `"cost":`, `"cost":1`, 1): "does not end with the run's cost",
	} {
		writeFile(t, dir, runsFile, content)
		_, err := c.Run(t.Context(), dir)
		if wantError(t, err, cause); readRuns(dir) != content {
			t.Errorf("%s: the file was changed", cause)
		}
	}
}

func TestChangesAreRefused(t *testing.T) {
	original := func() Campaign {
		c, _ := testCampaign()
		c.Settings.StopAtReference, c.Suite.Entries[0].Reference = true, &Reference{Cost: 5, Kind: bestKnown}
		return c
	}
	dir := t.TempDir()
	mustRun(t, original(), dir)
	before := readRuns(dir)
	for _, change := range []struct {
		apply func(*Campaign)
		cause string
	}{
		{func(c *Campaign) { c.Settings.TimeLimit = time.Second }, "not (time limit 1s"},
		{func(c *Campaign) { c.Settings.Iterations = 5 }, "not (iteration limit 5"},
		{func(c *Campaign) { c.Settings.Threads = 2 }, "settings have changed"},
		{func(c *Campaign) { c.Settings.StopAtReference = false }, "settings have changed"},
		{func(c *Campaign) { c.Suite.Entries[0].Load = c.Suite.Entries[1].Load }, "instance has changed"},
		{func(c *Campaign) { c.Suite.Entries[0].Reference.Cost = 4 }, "reference has changed"},
	} {
		c := original()
		change.apply(&c)
		_, err := c.Run(t.Context(), dir)
		wantError(t, err, change.cause)
	}
	if readRuns(dir) != before || testkit.Must(Open(dir)).Settings != (Settings{Threads: 1, StopAtReference: true}) {
		t.Error("a refused campaign changed the folder")
	}
}

func TestWideningAndNarrowing(t *testing.T) {
	c, calls := testCampaign()
	dir := t.TempDir()
	mustRun(t, c, dir)
	c.Seeds, c.Version = []uint64{3, 4}, "next"
	results := mustRun(t, c, dir)
	if calls.Load() != 16 || len(results.Runs) != 8 || results.Missing != 0 {
		t.Errorf("%d calls, %d runs, %d missing", calls.Load(), len(results.Runs), results.Missing)
	}
	wantSentence(t, results.Analyze().Notes, "8 of 16 stored runs are of other")
	wantSentence(t, results.Analyze().Notes, "2 versions")
}

func TestInterruptDropsTheRunInProgress(t *testing.T) {
	c, calls := testCampaign()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	plain := c.Methods[1]
	c.Jobs, c.Methods[1] = 1, NewMethod("b", func(context.Context, *instance.Instance, heuristics.Settings) (heuristics.Result, error) {
		interrupt()
		return heuristics.Result{}, nil
	})
	dir := t.TempDir()
	if results := testkit.Must(c.Run(ctx, dir)); len(results.Runs) != 1 || results.Missing != 11 {
		t.Fatalf("stored %s", costs(results))
	}
	var seen []int
	c.Methods[1], c.Progress = plain, func(p Progress) { seen = append(seen, p.Total-p.Done) }
	if mustRun(t, c, dir); calls.Load() != 12 || !slices.Equal(seen, []int{11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0}) {
		t.Errorf("%d calls, with %v left", calls.Load(), seen)
	}
}

func TestOneCampaignAtATime(t *testing.T) {
	first, _ := testCampaign()
	second, _ := testCampaign()
	dir := t.TempDir()
	var errRun, errMerge error
	first.Progress = func(p Progress) {
		if p.Done == 3 {
			_, errRun = second.Run(t.Context(), dir)
			_, _, errMerge = Merge(dir, dir)
		}
	}
	mustRun(t, first, dir)
	wantError(t, errRun, "another campaign is at work")
	wantError(t, errMerge, "another campaign is at work")
	mustRun(t, second, dir)
}

func TestBadCampaignsMakeNoRun(t *testing.T) {
	broken := func(context.Context) (*instance.Instance, error) { return nil, errors.New("unreadable") }
	for cause, spoil := range map[string]func(*Campaign){
		"needs an instance":       func(c *Campaign) { c.Methods = nil },
		"method a is given twice": func(c *Campaign) { c.Methods[1] = c.Methods[0] },
		"seed 1 is given twice":   func(c *Campaign) { c.Seeds[2] = 1 },
		"has no name":             func(c *Campaign) { c.Methods[0] = Method{} },
		"control character":       func(c *Campaign) { c.Suite.Entries[0].Name = "a\x1b[2J" },
		"no shard 3 of 2":         func(c *Campaign) { c.Shard, c.Shards = 3, 2 },
		"must not be negative":    func(c *Campaign) { c.Settings.TimeLimit = -1 },
		"gives no costs":          func(c *Campaign) { c.Settings.StopAtReference = true },
		"unreadable":              func(c *Campaign) { c.Suite.Entries[1].Load = broken },
	} {
		c, calls := testCampaign()
		spoil(&c)
		_, err := c.Run(t.Context(), t.TempDir())
		if wantError(t, err, cause); calls.Load() > 0 {
			t.Errorf("%s: runs were made", cause)
		}
	}
}

func TestInstanceThatChangesMidway(t *testing.T) {
	c, _ := testCampaign()
	seed := uint64(0)
	c.Suite.Entries[1].Load = func(ctx context.Context) (*instance.Instance, error) {
		seed++
		return instance.PaperRecipe(6, 6, seed).Generate(ctx)
	}
	_, err := c.Run(t.Context(), t.TempDir())
	wantError(t, err, "instance-1 changed while")
}

func TestForeignDesignIsKept(t *testing.T) {
	c, _ := testCampaign()
	dir := t.TempDir()
	writeFile(t, dir, designFile, `{"title":"spring sale"}`)
	_, err := c.Run(t.Context(), dir)
	wantError(t, err, "campaign.json: no schema")
}
