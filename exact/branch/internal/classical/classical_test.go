package classical

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/exact/branch/internal/problem"
	"uflh/internal/testkit"
)

func TestTheRootReachesTheLPBoundFromShortRows(t *testing.T) {
	for seed := range uint64(48) {
		in := randomInstance(seed, 30, 50)
		extent := problem.Extent{Head: 1 + int32(seed%5), Below: math.Inf(-1)}
		h := solvedRoot(new(Steerer), in, problem.Layout{Extents: slices.Repeat([]problem.Extent{extent}, 50)})
		if !near(h.Certify(), h.primal()) {
			t.Errorf("seed %d: the bound is %v, and the openings cost %v", seed, h.Certify(), h.primal())
		}
	}
}

func TestChildrenGainWhatTheirTrialsDid(t *testing.T) {
	children := 0
	for seed := range uint64(48) {
		var s Steerer
		root := solvedRoot(&s, randomInstance(seed, 30, 50), problem.Layout{})
		fractional := s.lp.fractional(nil)
		if len(fractional) == 0 {
			continue
		}
		s.lp.Mark(&s.strong.mark)
		gains, _ := s.strong.trial(&s.lp, fractional[0], math.MaxInt32)
		all := new(problem.Certifier).Prune(root.node, &root.state.Multipliers, math.Inf(1))
		for side, gain := range gains {
			part, _ := all.Split(all.Rest, fractional[0], side == 1)
			child := root.child(part)
			new(Steerer).Raise(child.job(1))
			if bound := child.Certify(); !near(bound, child.primal()) || !near(bound, root.Certify()+gain) {
				t.Errorf("seed %d, side %d: bound %v, openings %v, trial %v", seed, side, bound, child.primal(), root.Certify()+gain)
			}
			children++
		}
	}
	if children < 20 {
		t.Errorf("only %d children were tested", children)
	}
}

func TestDivesMostlyEndAtTheOptimum(t *testing.T) {
	var dives, optimal int
	for seed := range uint64(120) {
		var s Steerer
		in := randomInstance(seed, 10, 30)
		h := solvedRoot(&s, in, problem.Layout{})
		if len(s.lp.fractional(nil)) == 0 {
			continue
		}
		if s.diveTogether(h.job(2), seed%4 > 0); math.IsInf(h.best, 1) {
			t.Fatalf("seed %d: no plan was offered", seed)
		}
		if dives++; h.best == testkit.BruteForce(in).Best.Cost {
			optimal++
		}
	}
	if dives < 20 || 2*optimal < dives {
		t.Errorf("%d of %d dives found the optimum", optimal, dives)
	}
}

func TestTheVolumeAlgorithmCountsItsBoundRightOnAnyThreads(t *testing.T) {
	for seed := range uint64(3) {
		h := newHost(randomInstance(seed, 100, 2000), problem.Layout{})
		var v volume
		for _, threads := range []int{3, 1, 2} {
			before, bound := h.Certify(), v.ascend(h.job(threads), pace{steps: 40, failuresToSlow: 2})
			if len(v.shares) != threads || !near(bound, h.Certify()) || bound <= before {
				t.Errorf("seed %d, %d of %d threads: from %v to %v, certified %v", seed, len(v.shares), threads, before, bound, h.Certify())
			}
		}
	}
}

func TestNthLeastAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		values, spread := make([]float64, 1+random.IntN(40)), 1+random.IntN(50)
		for k := range values {
			values[k] = float64(random.IntN(spread))
		}
		rank := random.IntN(len(values))
		if want, got := slices.Sorted(slices.Values(values))[rank], nthLeast(values, rank); got != want {
			t.Fatalf("rank %d of %v is %v, want %v", rank, values, got, want)
		}
	}
}

func TestACutOffTrialNeverLowersAPseudoCost(t *testing.T) {
	h := make(history, 2)
	h.learn(0, [2]float64{0, 0}, [2]bool{})
	h.learn(1, [2]float64{10, 10}, [2]bool{})
	h.learn(1, [2]float64{0, 0}, [2]bool{false, true})
	if _, known := h.at(0); !known {
		t.Error("a trial without gain was forgotten")
	}
	if costs, _ := h.at(1); costs != [2]float64{7, 10} {
		t.Errorf("the pseudo-costs are %v, want [7 10]", costs)
	}
}
