package enumerate

// Where few sites are free, all plans are priced at once.
//
// A customer whose list has the costs c₁ … c_k, and c_(k+1) for going unserved, pays c₁, and
// c_(t+1) − c_t more wherever its first t sites are all closed. That is the paper's pseudo-Boolean
// polynomial (Hammer, 1968), with one term for each set of closed sites. Adding each set's term to all
// its supersets, by Yates's algorithm, then gives the cost of closing just that set. With f free
// sites this takes one pass over the lists and f·2^f additions, however many customers there are.
//
// The loads of the sites, and the number of customers whom a plan strands, are sums of the same kind.

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/gate"
	"uflh/internal/scale"
)

// transform prices every plan, and passes the feasible ones through the gate, cheapest first, until none
// is left that is cheaper than the gate's best.
func transform(ctx context.Context, in *instance.Instance, g *gate.Gate) error {
	t := newTable(in)
	if err := cmp.Or(t.price(ctx), t.applyLoads(ctx)); err != nil {
		return err
	}
	t.applyRows()
	halfUnit := scale.Of(in).Unit / 2
	for _, plan := range t.feasibleBelow(g.State().Cost) {
		if plan.floor+halfUnit >= g.State().Cost {
			break
		}
		if _, err := g.Offer(t.open(plan.closed)); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	return nil
}

type pricedPlan struct {
	floor  float64 // its cost, less what rounding may have added
	closed int
}

// feasibleBelow returns the plans that break no rule and may cost less than a limit, cheapest first.
func (t *table) feasibleBelow(limit float64) (plans []pricedPlan) {
	terms := float64(2 * (t.in.Entries() + t.in.Sites() + t.in.Customers()))
	rounding := 0x1p-104 * terms * terms // of a sum in twice the precision, for each unit of its magnitude
	for closed, cost := range t.costs {
		if floor := cost.Float() - rounding*cost.Magnitude(); t.breaches[closed] == 0 && floor < limit {
			plans = append(plans, pricedPlan{floor, closed})
		}
	}
	slices.SortFunc(plans, func(a, b pricedPlan) int { return cmp.Compare(a.floor, b.floor) })
	return plans
}

// table holds amounts for every plan. A plan's index has bit k set where it closes free[k].
type table struct {
	in           *instance.Instance
	states       []instance.State
	free, forced []int
	bit          []int // by site; 0 unless it is free

	costs    []exactsum.Pair
	breaches []int64 // above 0 for a plan that is not feasible
}

func newTable(in *instance.Instance) *table {
	t := &table{in: in, states: in.RuleSet().States(), bit: make([]int, in.Sites())}
	t.free, t.forced = sitesIn(in, instance.Free), sitesIn(in, instance.ForcedOpen)
	for k, i := range t.free {
		t.bit[i] = 1 << k
	}
	t.costs, t.breaches = make([]exactsum.Pair, 1<<len(t.free)), make([]int64, 1<<len(t.free))
	return t
}

func (t *table) open(closed int) []int {
	open := append([]int{}, t.forced...)
	for _, i := range t.free {
		if closed&t.bit[i] == 0 {
			open = append(open, i)
		}
	}
	return open
}

// Stand-ins in [table.eachChoice].
const nowhere, never = -1, -1

// eachChoice visits every site that a customer may go to, and going nowhere. It does so in the plans
// that close all of the set from, but not all of the set until.
func (t *table) eachChoice(ctx context.Context, visit func(j, site int, cost float64, from, until int)) error {
customers:
	for j := range t.in.Customers() {
		if j%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		before := 0
		for site, cost := range t.in.Choices(j) {
			switch t.states[site] {
			case instance.Free:
				visit(j, int(site), cost, before, before|t.bit[site])
				before |= t.bit[site]
			case instance.ForcedOpen:
				visit(j, int(site), cost, before, never)
				continue customers
			case instance.ForcedClosed:
			}
		}
		visit(j, nowhere, t.in.UnservedCost(j), before, never)
	}
	return nil
}

// price finds each plan's cost, and the customers whom it strands or sends too far.
func (t *table) price(ctx context.Context) error {
	pay := func(_, _ int, cost float64, from, until int) {
		if math.IsInf(cost, 1) {
			count(t.breaches, 1, from, until)
			return
		}
		t.costs[from].Add(cost)
		if until != never {
			t.costs[until].Add(-cost)
		}
	}
	for _, i := range t.forced {
		pay(0, i, t.in.Site(i).FixedCost, 0, never)
	}
	for _, i := range t.free {
		pay(0, i, t.in.Site(i).FixedCost, 0, t.bit[i])
	}
	err := t.eachChoice(ctx, pay)
	addToSupersets(t.breaches)
	for bit := 1; bit < len(t.costs); bit *= 2 {
		for set := bit; set < len(t.costs); set = (set + 1) | bit {
			t.costs[set].Merge(t.costs[set^bit])
		}
	}
	return err
}

func count(terms []int64, amount int64, from, until int) {
	terms[from] += amount
	if until != never {
		terms[until] -= amount
	}
}

func addToSupersets(terms []int64) {
	for bit := 1; bit < len(terms); bit *= 2 {
		for set := bit; set < len(terms); set = (set + 1) | bit {
			terms[set] += terms[set^bit]
		}
	}
}

// applyRows marks the plans that break a linear rule. It walks them in the order of a Gray code,
// in which each differs from the last in one site.
func (t *table) applyRows() {
	totals := t.in.RuleSet().Totals(t.open(0))
	for step, closed := 1, 0; ; step++ {
		if !totals.Allows(-1, -1) {
			t.breaches[closed]++
		}
		if step == len(t.breaches) {
			return
		}
		i := t.free[bits.TrailingZeros(uint(step))]
		closed ^= t.bit[i]
		if closed&t.bit[i] == 0 {
			totals.Move(i, -1)
		} else {
			totals.Move(-1, i)
		}
	}
}

// applyLoads marks the plans that break a rule on the demand at a site, or at all of them together.
func (t *table) applyLoads(ctx context.Context) error {
	loads := t.in.RuleSet().Loads()
	if loads == nil {
		return nil
	}
	type term struct {
		demand      int64
		from, until int32
	}
	allSites := t.in.Sites()
	terms := make([][]term, allSites+1)
	err := t.eachChoice(ctx, func(j, site int, _ float64, from, until int) {
		if site != nowhere && !t.in.Far(j, site) {
			served := term{loads.Demand[j], int32(from), int32(until)}
			terms[site], terms[allSites] = append(terms[site], served), append(terms[allSites], served)
		}
	})
	load := make([]int64, len(t.breaches))
	limit := func(terms []term, least, most int64, unlessClosed int) {
		if least <= 0 && most >= loads.Total || ctx.Err() != nil {
			return
		}
		clear(load)
		for _, served := range terms {
			count(load, served.demand, int(served.from), int(served.until))
		}
		addToSupersets(load)
		for closed, demand := range load {
			if closed&unlessClosed == 0 && (demand < least || demand > most) {
				t.breaches[closed]++
			}
		}
	}
	for _, i := range t.open(0) {
		limit(terms[i], loads.MinLoad[i], loads.Capacity[i], t.bit[i])
	}
	limit(terms[allSites], loads.MinServed, loads.Total, 0)
	return cmp.Or(err, ctx.Err())
}
