package uflh_test

import (
	"context"
	"math"
	"regexp"
	"strconv"
	"testing"

	"uflh"
	"uflh/exact/branch"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// eachReference runs a test on the files that match, against their reference values.
func eachReference(t *testing.T, pattern string, test func(t *testing.T, in *instance.Instance, cost float64)) {
	wanted, files := regexp.MustCompile(pattern), 0
	for _, reference := range testkit.References(t) {
		if wanted.MatchString(reference.File) {
			files++
			t.Run(reference.File, func(t *testing.T) { test(t, read(t, reference.File), reference.Cost) })
		}
	}
	if files == 0 {
		t.Errorf("no file matches %s", pattern)
	}
}

func read(t *testing.T, file string) *instance.Instance {
	t.Helper()
	input, err := formats.ReadFile(context.Background(), testkit.DataFile(t, file), formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return input.Instance
}

// digits is how far a reference value may be off for being printed short.
const digits = 1e-4

// The slower files are proved by scripts/speed.
func TestSolveProvesTheReferenceValues(t *testing.T) {
	eachReference(t, `^orlib/cap(\d|a)|^mosel|bilde|galvao|/MO|30x30|50x50-1|capa-50x75|mild-100x`, func(t *testing.T, in *instance.Instance, cost float64) {
		for _, cold := range []bool{false, true} {
			r := testkit.Must(uflh.Solve(context.Background(), in, uflh.Options{Cold: cold}))
			if r.Status != run.Optimal || math.Abs(r.Plan.Cost-cost) > digits || r.LowerBound != r.Plan.Cost {
				t.Errorf("cold %v: %s at %v with bound %v, want optimal at %v", cold, r.Status, r.Plan.Cost, r.LowerBound, cost)
			}
		}
	})
}

func TestSearchesReachTheReferenceValues(t *testing.T) {
	eachReference(t, `^mosel|^preferences/.*-(30|50|75|100)x|gap-b|pcodes/1`, func(t *testing.T, in *instance.Instance, cost float64) {
		for _, method := range []uflh.Method{uflh.VNS, uflh.Tabu} {
			options := uflh.Options{Method: method, Threads: 1, Iterations: 200_000, Target: new(cost + digits)}
			if r := testkit.Must(uflh.Search(context.Background(), in, options)); math.Abs(r.Plan.Cost-cost) > digits {
				t.Errorf("%s ended at %v, want %v", method, r.Plan.Cost, cost)
			}
		}
	})
}

func TestRootBoundsApproachTheLPBoundFromBelow(t *testing.T) {
	for _, row := range testkit.DataRows(t, "lp-bounds.csv") {
		in, want := read(t, row[0]), testkit.Must(strconv.ParseFloat(row[3], 64))
		if got := testkit.Must(branch.RootBound(context.Background(), in)); got > want+1e-6 || got < 0.999*want {
			t.Errorf("%s: the Lagrangian bound is %v, and Model 2's LP bound %v", row[0], got, want)
		}
		if got := testkit.Must(uflh.Solve(context.Background(), in, uflh.Options{})).RootBound; got > want+1e-6 || got < 0.99*want {
			t.Errorf("%s: a solve's root bound is %v, and Model 2's LP bound %v", row[0], got, want)
		}
	}
}
