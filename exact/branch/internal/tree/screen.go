package tree

// Where few sites open, every list that matters is long, and a step of the ascent is slow. But
// preferences then often change the cost little. So before any list is laid out, the root is screened:
//
//  1. bound a classical stand-in for the instance: on a map, a sample;
//  2. give each true customer its centre's dual value for each unit of demand;
//  3. certify the bound of those values, in one pass that stores nothing;
//  4. close the sites that this bound rules out, and begin the ascent from the values.
//
// Any values give a true bound, so nothing rests on how good the stand-in is. While the lists
// of the sites that are left would still be large, a larger sample follows.

import (
	"context"
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/sample"
	"uflh/internal/trace"
)

// screening is the outcome of those steps. The zero value stands for a root that was not screened.
type screening struct {
	closed []int32
	values []float64 // by customer; nil where sites are only closed
	prices []float64 // by the rules' row
}

// centres returns how many customers the first stand-in is to have, or 0 where screening would not pay.
func (r *rootWork) centres() int {
	const fewest, forEachOpen, fewOpen = 1000, 100, 40
	const leastEntries, leastSitesForEachOpen = 1 << 18, 16
	plan, n := r.gate.Best(), r.in.Customers()
	switch {
	case plan == nil || r.thorough:
		return 0
	case r.Tuning.Centres > 0:
		return r.Tuning.Centres
	case r.in.Entries() < leastEntries || r.in.Sites() < leastSitesForEachOpen*len(plan.Open):
		return 0
	}
	count := max(forEachOpen*len(plan.Open), fewest)
	if !sample.Possible(r.in) {
		count = n
	}
	// A stand-in of about the true size gains only by being classical, which counts where few sites open.
	if 4*count > n && (len(plan.Open) > fewOpen || r.problem.Classical()) {
		return 0
	}
	return count
}

// screen makes as many rounds as pay, which may be none.
func (r *rootWork) screen() *screening {
	const growth, manyPairs, widestGap = 4, 1 << 23, 0.1
	n, found := r.in.Customers(), new(screening)
	for centres := r.centres(); centres > 0; centres *= growth {
		made := r.screenBy(centres, found)
		fewLeft := (r.in.Sites()-len(found.closed))*n < manyPairs
		if !made || fewLeft || growth*growth*centres > n || !sample.Possible(r.in) {
			break
		}
	}
	if r.bestCutoff()-r.highest > widestGap*math.Abs(r.bestCutoff()) {
		found.values = nil // preferences matter too much for them to be a good start
	}
	return found
}

// screenBy makes one round, and adds to what was found. It returns false where the stand-in gives no values.
func (r *rootWork) screenBy(centres int, found *screening) bool {
	plan := r.gate.Best().Open
	small, err := standIn(r.ctx, r.in, centres, plan)
	if err != nil {
		return false // the ascent can do without
	}
	byCentre := centreValues(r.ctx, small.Instance, found.closed, plan, r.Threads)
	if byCentre == nil {
		return false
	}
	values := make([]float64, r.in.Customers())
	for j, centre := range small.CentreOf {
		values[j] = byCentre[centre]
		if demand := small.Instance.Demand(int(centre)); demand > 0 {
			values[j] *= r.in.Demand(j) / demand
		}
	}
	nd := r.builder.Linearised(r.ctx, r.problem, found.closed, values, r.Threads)
	if nd == nil {
		return false
	}
	// With the values fixed, the customers only lower the sites' fixed costs. The rules' prices are left to choose.
	v := &visit{worker: r.worker, tree: r.tree, at: &snapshot{node: nd}, dualValues: values}
	r.rowless.Ascend(v.job(r.highest))
	left := r.certifier.Reduce(nd, &v.at.state.Multipliers, v.Cutoff())
	r.highest = max(r.highest, left.Bound)
	r.establish(r.highest, false)
	if firstRound := found.values == nil; firstRound {
		r.setRootBound(r.highest)
	}
	found.values, found.prices = values, v.at.state.Prices.Rows

	// A proof has the closings before the bound, so that a checker reads the closed sites only once.
	closing := slices.DeleteFunc(left.Fixed, func(b trace.Branch) bool { return b.Open })
	if len(closing) > 0 && r.mayFix(r.builder.Forced()) {
		v.leaveOut(closing, left.Pruned)
		for _, branch := range closing {
			found.closed = append(found.closed, branch.Site)
		}
	}
	if r.Tracer != nil && !math.IsInf(left.Bound, -1) {
		v.follow(r.builder.Forced())
		v.establishAsLeaf(r.recordable(left.Bound))
	}
	return true
}

// centreValues raises the bound of a sample until it hardly moves. It returns the value of each
// centre, or nil. It closes no sites of its own accord: values
// that ignored a site would give a poor bound on the true instance, which may still open it.
func centreValues(ctx context.Context, in *instance.Instance, closed []int32, plan []int, threads int) []float64 {
	const leastGain, mostStages = 1e-4, 30
	s := newRootSolve(ctx, in, threads)
	if s.offer(plan) != nil {
		return nil
	}
	r := s.newRootWork()
	if err := r.buildRoot(&screening{closed: closed}); err != nil {
		return nil
	}
	for stage := 0; stage < mostStages && r.undecided(); stage++ {
		before := r.current
		phase := r.ascend()
		gain := min(r.current-before, r.bestCutoff()-r.current) // the last, or the most that is to come
		if phase == ascent.Finished || gain >= 0 && gain < leastGain*math.Abs(r.current) {
			break
		}
		if len(r.at.rowsToLengthen()) > 0 {
			r.rebuild(r.at.node.All())
		}
	}
	if r.at == nil {
		return nil
	}
	values := make([]float64, in.Customers())
	for j := range values { // a centre without a row goes to its first site, or has none
		values[j] = in.UnservedCost(j)
		for _, cost := range in.Choices(j) {
			values[j] = cost
			break
		}
	}
	var leaf trace.Leaf
	r.certifier.Describe(&leaf, r.at.node, &r.at.state.Multipliers)
	for j, row := range leaf.Rows {
		values[row.Customer] = leaf.Value[j]
	}
	return values
}

// start gives a root the multipliers that stand for the values: λ_ij = max(0, v_j − c_ij).
func (sc *screening) start(nd *problem.Node, state *ascent.State) {
	copy(state.Prices.Rows, sc.prices)
	for j := range nd.Rows() {
		row := nd.Row(j)
		value := min(sc.values[row.Customer], nd.Fallback(j))
		if nd.Classical() {
			state.Values[j] = value
			continue
		}
		_, costs := nd.List(j)
		for k, cost := range costs.All() {
			state.Lambda[int(row.Start)+k] = float32(max(0, value-cost))
		}
	}
}
