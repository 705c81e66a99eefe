package testkit

import (
	"iter"
	"math/rand/v2"

	"uflh/eval"
	"uflh/instance"
)

// Subsets yields every set of sites out of m, the empty one included. It reuses the slice.
func Subsets(m int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		open := make([]int, 0, m)
		for mask := range 1 << m {
			open = open[:0]
			for i := range m {
				if mask>>i&1 == 1 {
					open = append(open, i)
				}
			}
			if !yield(open) {
				return
			}
		}
	}
}

// Enumeration is what trying every plan found. The plans are nil where none is feasible.
type Enumeration struct {
	Best, Worst *eval.Plan
	RunnerUp    *eval.Plan // the cheapest plan that is dearer than Best, or else Best
	Any         *eval.Plan // drawn uniformly, by a fixed seed
}

// BruteForce recounts every set of sites.
func BruteForce(in *instance.Instance) Enumeration {
	var e Enumeration
	random, feasible := rand.New(rand.NewPCG(1, uint64(in.Entries()))), 0
	for open := range Subsets(in.Sites()) {
		plan, err := eval.Recount(in, open)
		if err != nil {
			continue
		}
		feasible++
		if random.IntN(feasible) == 0 {
			e.Any = plan
		}
		switch {
		case e.Best == nil || plan.Cost < e.Best.Cost:
			e.Best, e.RunnerUp = plan, e.Best
		case plan.Cost > e.Best.Cost && (e.RunnerUp == nil || plan.Cost < e.RunnerUp.Cost):
			e.RunnerUp = plan
		}
		if e.Worst == nil || plan.Cost > e.Worst.Cost {
			e.Worst = plan
		}
	}
	if e.RunnerUp == nil {
		e.RunnerUp = e.Best
	}
	return e
}
