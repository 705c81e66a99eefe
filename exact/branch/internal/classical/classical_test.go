package classical

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/classical/dense"
	"uflh/exact/branch/internal/problem"
	"uflh/internal/testkit"
	"uflh/internal/trace"
)

func TestTheRootReachesTheLPBoundFromShortRows(t *testing.T) {
	for seed := range uint64(48) {
		in := randomInstance(seed, 30, 50)
		extent := problem.Extent{Head: 1 + int32(seed%5), Below: math.Inf(-1)}
		h := solvedRoot(new(Method), in, problem.Layout{Extents: slices.Repeat([]problem.Extent{extent}, 50)})
		if !near(h.Certify(), h.primal()) {
			t.Errorf("seed %d: the bound is %v, and the openings cost %v", seed, h.Certify(), h.primal())
		}
	}
}

func TestChildrenGainWhatTheirTrialsDid(t *testing.T) {
	children := 0
	for seed := range uint64(48) {
		var s Method
		root := solvedRoot(&s, randomInstance(seed, 30, 50), problem.Layout{})
		fractional := slices.Collect(s.lp.fractional)
		if len(fractional) == 0 {
			continue
		}
		s.lp.Mark(&s.lp.mark)
		gains, _ := s.strong.trial(&s.lp, fractional[0], math.MaxInt32)
		for side, gain := range gains {
			part, _ := root.node.All().Below([]trace.Branch{{Site: root.node.ID(fractional[0]), Open: side == 1}})
			child := root.child(part)
			new(Method).Ascend(child.job(1))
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
		var s Method
		in := randomInstance(seed, 10, 30)
		h := solvedRoot(&s, in, problem.Layout{})
		if len(slices.Collect(s.lp.fractional)) == 0 {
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
		h := newHost(randomInstance(seed, 100, 21000), problem.Layout{}) // too large for a matrix
		var v volume
		for _, threads := range []int{3, 1, 2} {
			before, bound := h.Certify(), v.ascend(h.job(threads), pace{steps: 10, failuresToSlow: 2})
			if len(v.lists.shares) != threads || !near(bound, h.Certify()) || bound <= before {
				t.Errorf("seed %d, %d of %d threads: from %v to %v, certified %v", seed, len(v.lists.shares), threads, before, bound, h.Certify())
			}
		}
	}
}

func TestTheMatrixAgreesWithTheLists(t *testing.T) {
	for seed := range uint64(60) {
		layout := problem.Layout{} // short rows have fallbacks
		customers, random := 1+int(seed), rand.New(rand.NewPCG(seed, 2))
		if seed%4 == 3 {
			layout.Extents = slices.Repeat([]problem.Extent{{Head: 4, Below: math.Inf(-1)}}, customers)
		}
		h := newHost(randomInstance(seed, 8+int(seed%7), customers), layout)
		for j := range h.state.Values {
			h.state.Values[j] += float64(random.IntN(300)) + 0.5
		}
		if !dense.Suits(h.node, stakes(h.job(1)), 1000) {
			t.Skip("this build or machine has no vector kernel")
		}
		open := make([]uint8, h.node.Sites())
		var found [2][]float64
		for k, rows := range []oracle{new(dense.Matrix), &lists{threads: 1}} {
			rows.Attach(h.node, h.state.Values)
			for step := range 4 {
				residual := make([]float64, len(open))
				sum := rows.Try(float64(64*step), residual)
				for i := range open {
					open[i] = uint8(min((i+step)%4, 1) ^ 1)
				}
				norm, agrees := rows.Absorb(open, 1/float64(int(1)<<step))
				if found[k] = append(append(found[k], sum, norm), residual...); agrees {
					rows.Keep()
				}
			}
			values := make([]float64, h.node.Rows())
			rows.Export(h.node, values)
			found[k] = append(found[k], values...)
		}
		if !slices.EqualFunc(found[0], found[1], func(a, b float64) bool { return math.Abs(a-b) <= 1e-5*math.Abs(b) }) {
			t.Fatalf("seed %d: the matrix gives %v, and the lists %v", seed, found[0], found[1])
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
	if h[0].Load() == nil {
		t.Error("a trial without gain was forgotten")
	}
	if costs := *h[1].Load(); costs != [2]float64{7, 10} {
		t.Errorf("the pseudo-costs are %v, want [7 10]", costs)
	}
}

func TestAGapStaysWideUntilAPlanNarrowsIt(t *testing.T) {
	h := newHost(randomInstance(1, 8, 8), problem.Layout{})
	job, r := ascent.Job{Host: h, Node: h.node, State: &h.state}, root{stakes: 1000}
	for k, step := range []struct {
		gap      float64
		relaxedY float32
		wide     bool
	}{{100, 1, false}, {100, 0.5, true}, {100, 1, true}, {10, 0.5, false}, {100, 1, false}} {
		h.state.RelaxedY = []float32{step.relaxedY, step.relaxedY}
		if got := r.wide(job, h.Cutoff()-step.gap); got != step.wide {
			t.Errorf("step %d, %+v: wide is %v", k, step, got)
		}
	}
}
