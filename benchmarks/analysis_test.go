package benchmarks

import (
	"fmt"
	"math"
	"testing"
	"time"

	"uflh/internal/testkit"
	"uflh/run"
)

// madeUp returns a run with this history, which ends when its last plan comes or at 10 s.
func madeUp(method string, seed uint64, history ...Improvement) *Run {
	record := &Run{Instance: "x", Method: method, Seed: seed, Status: run.Unknown, Seconds: 10, History: history}
	if len(history) > 0 {
		last := history[len(history)-1]
		record.Status, record.Cost, record.Seconds = run.Feasible, &last.Cost, max(10, last.Seconds)
	}
	return record
}

func analyze(reference *Reference, limit time.Duration, runs ...*Run) *Analysis {
	design := Design{
		Settings: Settings{TimeLimit: limit}, Methods: []string{"a", "b"}, Seeds: []uint64{1, 2, 3, 4, 5, 6},
		Instances: []Instance{{Name: "x", Reference: reference}},
	}
	return design.results(runs).Analyze()
}

func TestFiguresByHand(t *testing.T) {
	crashed := madeUp("a", 6)
	crashed.Status, crashed.Seconds = failed, 1
	a := analyze(&Reference{Cost: 100, Kind: optimal}, 10*time.Second,
		madeUp("a", 1, Improvement{1, 200}, Improvement{3, 100}), // integral 1 + 2 × 0.5
		madeUp("a", 2, Improvement{5, 100}),                      // 5
		madeUp("a", 3, Improvement{2, 125}),                      // 2 + 8 × 0.2
		madeUp("a", 4, Improvement{4, 200}, Improvement{8, 100}), // 4 + 4 × 0.5
		madeUp("a", 5), // 10
		crashed,
		madeUp("b", 1, Improvement{2, 400}, Improvement{11, 100})) // 2 + 8 × 0.75, and too late
	f := a.Methods[0]
	if f.Failed != 1 || f.NoPlan != 1 || f.Hits != 3 {
		t.Errorf("%d failed, %d without a plan, %d hits", f.Failed, f.NoPlan, f.Hits)
	}
	near(t, "hit rate", f.HitRate, 0.5)
	near(t, "best gap", f.BestGap, 0) // of 0, 0, 0.2 and 0
	near(t, "mean gap", f.MeanGap, 0.05)
	near(t, "median gap", f.MedianGap, 0)
	near(t, "worst gap", f.WorstGap, 0.2)
	near(t, "spread", f.GapStdDev, 0.1)
	near(t, "median time to target", f.MedianTimeToTarget, 8)
	near(t, "expected time to target", f.ExpectedTimeToTarget, (3+5+10+8+10+1)/3.0)
	near(t, "primal integral", f.PrimalIntegral, (2+5+3.6+6+10)/5)

	late := a.Methods[1]
	near(t, "late hit rate", late.HitRate, 0)
	near(t, "late gap", late.MeanGap, 0)
	near(t, "late time to target", late.MedianTimeToTarget, math.NaN())
	near(t, "late primal integral", late.PrimalIntegral, 8)
	wantSentence(t, a.Notes, "1 of 7 runs found their last plan after the time limit")
	wantSentence(t, a.Notes, "5 of 12 runs are missing")
}

// The two runs that end early never hit, so half the runs never do.
func TestARunThatEndsWithoutAHitIsAMiss(t *testing.T) {
	for _, reason := range []run.StopReason{run.IterationLimit, run.Converged} {
		runs := []*Run{madeUp("a", 1, Improvement{1, 101}), madeUp("a", 2, Improvement{1, 101}), madeUp("a", 3, Improvement{5, 100})}
		for _, early := range runs[:2] {
			early.Seconds, early.StopReason = 2, reason
		}
		a := analyze(nil, 0, runs...)
		near(t, string(reason), a.Methods[0].MedianTimeToTarget, math.NaN())
		if want := (Reference{Cost: 100, Kind: bestFound}); a.Instances[0].Reference != want {
			t.Errorf("reference %v", a.Instances[0].Reference)
		}
		wantSentence(t, a.Notes, "best cost that any run found")
	}
}

func TestComparisonPairsInstances(t *testing.T) {
	design := Design{Settings: Settings{TimeLimit: 10 * time.Second}, Methods: []string{"a", "b", "c"}, Seeds: []uint64{1, 2}}
	var runs []*Run
	for k, worse := range []float64{1, 2, 3, 4, 5, 6, 0} {
		name := fmt.Sprint(k)
		design.Instances = append(design.Instances, Instance{Name: name})
		for _, record := range []*Run{
			madeUp("a", 1, Improvement{1, 100}), madeUp("b", 1, Improvement{1, 100 + worse}), madeUp("c", 1, Improvement{1, 100}),
			madeUp("a", 2, Improvement{1, 900}), // has no partner
		} {
			record.Instance, runs = name, append(runs, record)
		}
	}
	comparisons := design.results(runs).Analyze().Comparisons
	// Six differences of one sign: 2 of the 64 signings are as extreme.
	for k, want := range []Comparison{
		{"gap", "a", "b", 6, 1, 0, 2.0 / 64, 6.0 / 64},
		{"gap", "a", "c", 0, 7, 0, 1, 1},
		{"gap", "b", "c", 0, 1, 6, 2.0 / 64, 6.0 / 64},
		{"primal integral", "a", "b", 6, 1, 0, 2.0 / 64, 6.0 / 64},
	} {
		if comparisons[k] != want {
			t.Errorf("%+v, want %+v", comparisons[k], want)
		}
	}
}

func TestFindings(t *testing.T) {
	found := madeUp("a", 1, Improvement{1, 90})
	a := analyze(&Reference{Cost: 100, Kind: bestKnown}, 0, found)
	if wantSentence(t, a.Records, "costs 90, below the best known value 100"); len(a.Errors) > 0 {
		t.Error(a.Errors)
	}
	near(t, "gap", a.Methods[0].BestGap, -10.0/90)
	wantSentence(t, analyze(&Reference{Cost: 100, Kind: optimal}, 0, found).Errors, "below the claimed optimum 100")

	proof, bound, denial := madeUp("b", 1, Improvement{1, 95}), madeUp("b", 2, Improvement{1, 99}), madeUp("b", 3)
	proof.Status, bound.LowerBound, denial.Status = run.Optimal, new(91.0), run.Infeasible
	a = analyze(nil, 0, found, proof, bound, denial)
	for _, claim := range []string{"calls 95 optimal", "gives the lower bound 91", "calls the instance infeasible"} {
		wantSentence(t, a.Errors, claim+", but a with seed 1 found a plan that costs 90")
	}
	wantSentence(t, analyze(&Reference{Cost: 94, Kind: bestKnown}, 0, proof).Errors, "calls 95 optimal, but the reference is 94")
	if a := analyze(nil, 0, denial); len(a.Errors) > 0 {
		t.Error(a.Errors)
	}
}

func TestReferenceTolerance(t *testing.T) {
	for _, c := range []struct {
		reference   string
		cost        float64
		hit, beaten bool
	}{
		{"3022733", 3022733, true, false},
		{"3022733", 3022734, false, false},
		{"3022733", 3022732, true, true},
		{"1000000000000", 1000000000001, false, false},
		{"793439.562", 793439.5625, true, false},
		{"793439.563", 793439.5625, true, false},
		{"793439.563", 793439.562, true, true},
		{"1305.95", 1305.95141, true, false},
		{"1305.95141", 1305.95142, false, false},
		{"3.02273E+06", 3022733, true, false},
		{"12", 12.4, false, false},
		{"12", 11.6, true, false},
		{"0.3", 0.30000000000000004, true, false},
		{"-500", -499, false, false},
		{"-500", -501, true, true},
		{"0", 0, true, false},
	} {
		r := testkit.Must(parseReference(c.reference, optimal))
		if hit := c.cost <= r.target(); hit != c.hit || r.beatenBy(c.cost) != c.beaten || (r.gap(c.cost) == 0) != (c.hit && !c.beaten) {
			t.Errorf("%v against %s: hit %v, beaten %v, gap %v", c.cost, c.reference, hit, r.beatenBy(c.cost), r.gap(c.cost))
		}
	}
	profit := Reference{Cost: -10}
	near(t, "gap", profit.gap(-8), 0.25)
	near(t, "gap at 0", profit.gap(0), 1)
	near(t, "primal gap", profit.primalGap(-8), 0.2)
	near(t, "primal gap across 0", profit.primalGap(5), 1)
}
