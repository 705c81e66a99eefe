//go:build unix

package benchmarks

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// scripted is a campaign of one run of a shell script, on three sites of which two may open.
func scripted(t *testing.T, script, arguments string) Campaign {
	t.Helper()
	in := testkit.Must(formats.Read(t.Context(), strings.NewReader(
		"sites 3 customers 2 fixed_costs 4 6 5 costs 1 9 4 7 2 3 order 2 1 3 1 3 2"), "three", formats.Options{})).Instance
	load := func(context.Context) (*instance.Instance, error) { return in.With(instance.Rules{MaxOpen: new(2)}) }
	path := writeFile(t, t.TempDir(), `it's a "script"`, script)
	line := `sh "` + strings.ReplaceAll(path, `"`, `\"`) + `" ` + arguments
	return Campaign{
		Suite:   Suite{Entries: []Entry{{Name: "three", Load: load, Reference: &Reference{Cost: 12, Kind: optimal}}}},
		Methods: []Method{testkit.Must(NewCommand("mine", line))}, Settings: Settings{TimeLimit: time.Minute},
	}
}

func TestACommandsPlansAreRecounted(t *testing.T) {
	for script, want := range map[string][]float64{
		`echo 1 2; echo 2; echo 1 2; echo; echo 1`: {26, 17, 12},
		`printf '2, 1\r\n 1'`:                      {26, 12},
		`echo 2; echo a complaint >&2`:             {17},
		`exit 0`:                                   nil,
	} {
		record := mustRun(t, scripted(t, script, ""), t.TempDir()).Runs[0]
		var got []float64
		for _, step := range record.History {
			got = append(got, step.Cost)
		}
		if !slices.Equal(got, want) || record.Error != "" || record.StopReason != run.Converged {
			t.Errorf("%s: costs %v, want %v; %s %s", script, got, want, record.StopReason, record.Error)
		}
	}
}

func TestACommandGetsItsArguments(t *testing.T) {
	folder := filepath.Join(t.TempDir(), `a b'c"d {seed}`)
	writeFile(t, folder, "kept", "")
	c, dir := scripted(t, `cp "$1" "$TMPDIR/copy"; echo "$#|$2|$3|$4" > "$TMPDIR/words"`,
		`{instance} --seed={seed} {seconds} '$HOME; *'`), t.TempDir()
	t.Setenv("TMPDIR", folder)
	c.Seeds, c.Settings.TimeLimit = []uint64{7}, 90500*time.Millisecond
	results := mustRun(t, c, dir)
	if got := string(testkit.Must(os.ReadFile(filepath.Join(folder, "words")))); got != "4|--seed=7|90.5|$HOME; *\n" {
		t.Errorf("the arguments were %q", got)
	}
	given := testkit.Must(formats.ReadFile(t.Context(), filepath.Join(folder, "copy"), formats.Options{}))
	if given.Format != formats.JSON || checksum(given.Instance, "") != results.Instances[0].Checksum {
		t.Error("the command got another instance")
	}
	if left := testkit.Must(os.ReadDir(folder)); len(left) != 3 {
		t.Errorf("files are left: %v", left)
	}
}

func TestAMisbehavingCommandFailsItsRunAlone(t *testing.T) {
	for script, cause := range map[string]string{
		`echo 1; echo Traceback >&2; echo out of luck >&2; exit 3`: "exit status 3, after it wrote: out of luck",
		`echo 1; kill -KILL $$`:           "signal: killed",
		`echo 1; echo best 12; sleep 600`: `line 2 of its output: "best 12" is no plan`,
		`echo 0 1`:                        "no site's number from 1 to 3",
		`echo 4`:                          "no site's number from 1 to 3",
		`echo 1 1`:                        "line 1 of its output",
		`echo 1 2 3; sleep 600`:           "line 1 of its output: the plan is infeasible: it opens 3 sites",
		`yes 1`:                           "endless output",
		`yes 11111111111111111111111111111111 | tr -d '\n'`: "endless output",
	} {
		c := scripted(t, script, "")
		c.Methods = append(c.Methods, testkit.Must(Methods("greedy"))...)
		runs := mustRun(t, c, t.TempDir()).Runs
		if runs[0].Status != failed || !strings.Contains(runs[0].Error, cause) || runs[1].Status != run.Feasible {
			t.Errorf("%s: %s %q, and then %s", script, runs[0].Status, runs[0].Error, runs[1].Status)
		}
	}
}

func TestAHangingCommandIsCutOff(t *testing.T) {
	for _, script := range []string{`trap '' TERM INT; printf 1; sleep 600`, `yes >&2`, `exec >&- 2>&-; sleep 600`} {
		c := scripted(t, script, "")
		c.Settings.TimeLimit = 50 * time.Millisecond
		results := mustRun(t, c, t.TempDir())
		if record := results.Runs[0]; record.Status != run.Unknown || record.StopReason != run.TimeLimit {
			t.Errorf("%s: %s, %s %s", script, record.Status, record.StopReason, record.Error)
		}
		wantSentence(t, results.Analyze().Notes, "does it flush")
	}
}

func TestACommandStopsAtTheReference(t *testing.T) {
	c := scripted(t, `echo 2; echo 1; sleep 600`, "")
	c.Settings.StopAtReference = true
	if record := mustRun(t, c, t.TempDir()).Runs[0]; record.StopReason != run.TargetReached || *record.Cost != 12 {
		t.Errorf("%s, %s %s", record.Status, record.StopReason, record.Error)
	}
}

func TestAChangedCommandIsRefused(t *testing.T) {
	c, dir, other := scripted(t, `echo 1`, ""), t.TempDir(), t.TempDir()
	mustRun(t, c, dir)
	before := readRuns(dir)
	mustRun(t, c, dir)
	if merged, _, err := Merge(t.TempDir(), dir); err != nil || merged.Missing > 0 || readRuns(dir) != before {
		t.Errorf("resumed and merged: %v", err)
	}
	for _, changed := range []Method{testkit.Must(NewCommand("mine", "echo 2")), NewMethod("mine", nil)} {
		c.Methods[0] = changed
		_, err := c.Run(t.Context(), dir)
		wantError(t, err, "the command has changed")
	}
	mustRun(t, c, other)
	_, _, err := Merge(t.TempDir(), dir, other)
	wantError(t, err, "another command")
}

func TestBadCommandsAreRefusedBeforeAnyRun(t *testing.T) {
	for line, cause := range map[string]string{" ": "is empty", "echo 'a": "cannot be split", "./absent": "cannot be run"} {
		_, err := NewCommand("mine", line)
		wantError(t, err, cause)
	}
	c := scripted(t, "", "{seconds}")
	c.Settings.TimeLimit = 0
	_, err := c.Run(t.Context(), t.TempDir())
	wantError(t, err, "needs a time limit")
}
