// Package enumerate prices every plan, where there are so few that this is quicker than branching. With
// many customers, a bound costs hundreds of passes over the lists, and a plan only one look at each customer.
package enumerate

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"time"

	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/gate"
	"uflh/internal/memory"
	"uflh/internal/proof"
	"uflh/internal/trim"
	"uflh/run"
)

// Pays reports whether [Solve] is likely to end sooner than the branch and bound, and in time: it has no
// bound to show before its end. For a proof, the checker must be able to price the plans again.
func Pays(ctx context.Context, in *instance.Instance, forProof bool) bool {
	const leastEntries = 4000 // below that, either takes a moment, and the engine also gives an LP bound
	if in.Entries() < leastEntries || forProof && len(sitesIn(in, instance.Free)) > proof.MaxEnumerated {
		return false
	}
	const classicalSteps, preferenceSteps = 160, 16_000 // that the engine is likely to take for each entry
	steps := min(transformSteps(in), countingSteps(in))
	if deadline, ok := ctx.Deadline(); ok && steps > float64(time.Until(deadline)) { // a step takes under a nanosecond
		return false
	}
	steps /= float64(in.Entries())
	return steps <= classicalSteps || steps <= preferenceSteps && (!in.RuleSet().CountsOnly() || !trim.Classical(in))
}

// transformSteps returns the work of [transform], in the time that counting takes for one customer
// of one plan. It is +Inf where the table would be too large.
func transformSteps(in *instance.Instance) float64 {
	const stepsPerAddition = 8
	free := len(sitesIn(in, instance.Free))
	if free > proof.MaxEnumerated {
		return math.Inf(1)
	}
	additions := free << free
	if in.RuleSet().Loads() != nil {
		additions *= 1 + free/4
	}
	return stepsPerAddition * float64(additions)
}

// countingSteps returns the work of [countPlans]. It is +Inf under rules on demand, which only a recount
// would test, and where the work would hold up a bound for more than a few seconds.
func countingSteps(in *instance.Instance) float64 {
	const mostSteps, mostPairs, stepsPerPlan = 4e9, 1 << 25, 50
	free, n := len(sitesIn(in, instance.Free)), in.Customers()
	_, most := in.RuleSet().Size()
	steps, ofSize := 0.0, 1.0
	for size := range most - len(sitesIn(in, instance.ForcedOpen)) {
		ofSize *= float64(free-size) / float64(size+1)
		steps += ofSize * float64(n+stepsPerPlan)
	}
	if steps > mostSteps || in.RuleSet().Loads() != nil || free >= mostRanks || free*n > mostPairs ||
		memory.Check("counting plans", 16*int64(free*n)) != nil {
		return math.Inf(1)
	}
	return steps
}

func sitesIn(in *instance.Instance, state instance.State) (sites []int) {
	for i := range in.Sites() {
		if in.Site(i).State == state {
			sites = append(sites, i)
		}
	}
	return sites
}

// Solve passes every plan that may be cheaper than the gate's best through the gate, which keeps
// the best even if the context ends first. Threads is 0 for all cores.
func Solve(ctx context.Context, in *instance.Instance, g *gate.Gate, threads int) (_ engine.Result, err error) {
	if countingSteps(in) < transformSteps(in) {
		err = countPlans(ctx, in, g, cmp.Or(threads, runtime.GOMAXPROCS(0)))
	} else {
		err = transform(ctx, in, g)
	}
	if err != nil {
		return engine.Result{}, err
	}
	result := engine.Result{Plan: g.Best(), Status: run.Optimal, StopReason: run.Proved, Nodes: 1, Done: 1}
	result.LowerBound, result.RootBound = g.State().Cost, math.Inf(-1)
	if result.Plan == nil {
		result.Status = run.Infeasible
	}
	return result, nil
}
