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

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/gate"
	"uflh/internal/sample"
	"uflh/internal/trace"
	"uflh/run"
)

// screening is what that has found.
type screening struct {
	bound    float64
	closed   []int32
	values   []float64 // by customer; nil where sites are only closed
	relaxedY []float32 // by the instance's site
	prices   []float64 // by the rules' row
}

// centres returns the customers of the first stand-in, or 0 where screening would not pay.
func (s *solve) centres() int {
	const fewest, forEachOpen, fewOpen = 1000, 100, 40
	const leastEntries, leastSitesForEachOpen = 1 << 18, 16
	plan, n := s.gate.Best(), s.in.Customers()
	switch {
	case plan == nil || s.thorough:
		return 0
	case s.Tuning.Centres > 0:
		return s.Tuning.Centres
	case s.in.Entries() < leastEntries || s.in.Sites() < leastSitesForEachOpen*len(plan.Open):
		return 0
	}
	count := max(forEachOpen*len(plan.Open), fewest)
	if !sample.Possible(s.in) {
		count = n
	}
	// A stand-in of about the true size gains only by being classical, which counts where few sites open.
	if 4*count > n && (len(plan.Open) > fewOpen || problem.Classical(s.in)) {
		return 0
	}
	return count
}

// screen returns nil where there is no screening.
func (r *rootWork) screen() (found *screening) {
	const growth, manyPairs, widestGap = 4, 1 << 23, 0.1
	n := r.in.Customers()
	for centres := r.centres(); centres > 0; centres *= growth {
		next := r.screenBy(centres, found)
		if next == nil {
			break
		}
		found = next
		if (r.in.Sites()-len(found.closed))*n < manyPairs || growth*growth*centres > n || !sample.Possible(r.in) {
			break
		}
	}
	if found != nil && r.cutoff()-found.bound > widestGap*math.Abs(r.cutoff()) {
		found.values = nil // preferences matter too much for them to be a good start
	}
	return found
}

// screenBy makes one round, after an earlier one that may be nil. It returns nil if it finds nothing.
func (r *rootWork) screenBy(centres int, earlier *screening) *screening {
	small, err := standIn(r.ctx, r.in, centres, r.gate.Best().Open)
	if err != nil {
		return nil // the ascent can do without
	}
	found := &screening{bound: math.Inf(-1), values: make([]float64, r.in.Customers())}
	if earlier != nil {
		found.bound, found.closed = earlier.bound, earlier.closed
	}
	var byCentre []float64
	byCentre, found.relaxedY = dualValues(r.ctx, small.Instance, found.closed, r.gate.Best().Open, r.Threads)
	if byCentre == nil {
		return nil
	}
	for j, centre := range small.CentreOf {
		found.values[j] = byCentre[centre]
		if demand := small.Instance.Demand(int(centre)); demand > 0 {
			found.values[j] *= r.in.Demand(j) / demand
		}
	}
	// With the values fixed, the customers only lower the sites' fixed costs. The rules' prices are left to choose.
	at := &snapshot{node: r.builder.Linearised(r.ctx, r.in, found.closed, found.values, r.Threads)}
	if at.node == nil {
		return nil
	}
	r.rowless.Ascend(r.job(r.record, at, found.bound))
	left := r.certifier.Reduce(at.node, &at.state.Multipliers, r.target(r.record))
	found.bound, found.prices = max(found.bound, left.Bound), at.state.Prices.Rows
	r.establish(found.bound, false)
	if earlier == nil {
		r.setRootBound(found.bound)
	}
	var closing []trace.Branch
	if !left.Empty && (r.Tracer == nil || r.mayRecordCore(r.builder.Forced())) {
		for i, decision := range left.Rest.Decisions().All() {
			if decision == problem.Closed {
				closing = append(closing, trace.Branch{Site: at.node.ID(i)})
				found.closed = append(found.closed, at.node.ID(i))
			}
		}
	}
	if r.Tracer != nil {
		r.recordScreening(at, found.values, &left, closing)
	} else if len(closing) > 0 {
		r.rootPruned = min(r.rootPruned, left.Pruned)
	}
	return found
}

// recordScreening records a round's closings as a core, and then its bound as a tree of one leaf. In that
// order, a checker reads the closed sites only once.
func (r *rootWork) recordScreening(at *snapshot, values []float64, left *problem.Reduction, closing []trace.Branch) {
	if len(closing) > 0 {
		r.describe(r.record, at, nil, closing, left.Pruned)
		r.leaf.ListFree = values
		r.recorder.Core(&r.leaf)
		r.rootPruned = min(r.rootPruned, r.leaf.Needed)
	}
	if math.IsInf(left.Bound, -1) {
		return
	}
	var path []trace.Branch
	r.follow(r.record, &path, r.builder.Forced())
	r.describe(r.record, at, path, nil, r.recordable(left.Bound))
	r.leaf.ListFree = values
	r.recorder.Leaf(&r.leaf)
	r.establish(r.leaf.Needed, true)
}

// dualValues raises the bound of a sample until it hardly moves. It returns the value of each
// centre and the relaxed y of each site, or nil. It closes no sites of its own accord: values
// that ignored a site would give a poor bound on the true instance, which may still open it.
func dualValues(ctx context.Context, in *instance.Instance, closed []int32, plan []int, threads int,
) ([]float64, []float32) {
	const leastGain, mostStages = 1e-4, 30
	s := newSolve(ctx, in, gate.New(in, run.Proving, nil), engine.Settings{Threads: threads}, nil)
	s.cutoffs = problem.CutoffsOf(in)
	if s.offer(plan) != nil {
		return nil, nil
	}
	r := s.newRootWork()
	r.begin(&screening{bound: math.Inf(-1), closed: closed})
	if r.at == nil {
		return nil, nil
	}
	for stage := 0; stage < mostStages && r.undecided(); stage++ {
		before := r.current
		phase := r.ascend()
		gain := min(r.current-before, r.cutoff()-r.current) // the last, or the most that is to come
		if phase == ascent.Finished || gain >= 0 && gain < leastGain*math.Abs(r.current) {
			break
		}
		if len(r.at.lengthen()) > 0 {
			r.rebuild(r.at.node.All())
		}
	}
	if r.at == nil {
		return nil, nil
	}
	values, relaxedY := make([]float64, in.Customers()), make([]float32, in.Sites())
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
	for i, y := range r.at.state.RelaxedY {
		relaxedY[leaf.Sites[i]] = y
	}
	return values, relaxedY
}

// start gives a root the multipliers that stand for the values: λ_ij = max(0, v_j − c_ij).
func (sc *screening) start(nd *problem.Node, state *ascent.State) {
	copy(state.Prices.Rows, sc.prices)
	for i := range state.RelaxedY {
		state.RelaxedY[i] = sc.relaxedY[nd.ID(i)]
	}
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
