// Package alternatives keeps the cheapest few plans of a solve.
//
// They come from one tree, as in the solution pools of MIP solvers (Danna and others, 2007). Every plan
// that the engine finds goes to a [Pool], and the plan that it must beat is the dearest of a full pool, not
// the best. So the tree prunes only what cannot enter the pool.
package alternatives

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"uflh/eval"
	"uflh/instance"
)

// Pool holds the cheapest plans so far that differ, and have no idle site that the rules would let
// close. It is safe for concurrent use.
type Pool struct {
	in   *instance.Instance
	size int

	mu    sync.Mutex
	plans []*eval.Plan // in rising cost; of equal ones, the earliest first
}

// NewPool returns an empty pool with room for so many plans.
func NewPool(in *instance.Instance, size int) *Pool { return &Pool{in: in, size: size} }

// Plans returns the plans, in rising cost.
func (p *Pool) Plans() []*eval.Plan {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.plans)
}

// ToBeat returns the plan that another must beat to enter, or nil while there is room.
func (p *Pool) ToBeat() *eval.Plan {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.plans) < p.size {
		return nil
	}
	return p.plans[p.size-1]
}

func (p *Pool) costToBeat() float64 {
	if plan := p.ToBeat(); plan != nil {
		return plan.Cost
	}
	return math.Inf(1)
}

// Add offers a feasible plan, less its needless sites. It returns [Pool.ToBeat].
func (p *Pool) Add(plan *eval.Plan) *eval.Plan {
	if plan.Cost < p.costToBeat() {
		p.insert(p.withoutNeedlessSites(plan))
	}
	return p.ToBeat()
}

func (p *Pool) insert(plan *eval.Plan) {
	p.mu.Lock()
	defer p.mu.Unlock()
	at, _ := slices.BinarySearchFunc(p.plans, plan, func(a, b *eval.Plan) int { return cmp.Compare(a.Cost, b.Cost) })
	for ; at < len(p.plans) && p.plans[at].Cost == plan.Cost; at++ {
		if slices.Equal(p.plans[at].Open, plan.Open) {
			return
		}
	}
	p.plans = slices.Insert(p.plans, at, plan)
	p.plans = p.plans[:min(len(p.plans), p.size)]
}

// offer adds the plan that opens some sites, if it is feasible.
func (p *Pool) offer(open []int) {
	if plan, err := eval.Recount(p.in, open); err == nil {
		p.Add(plan)
	}
}

// withoutNeedlessSites closes the sites that nobody goes to, as long as the rules let one close.
func (p *Pool) withoutNeedlessSites(plan *eval.Plan) *eval.Plan {
	idle, open := p.idleSites(plan), slices.Clone(plan.Open)
	if len(idle) == 0 {
		return plan
	}
	totals := p.in.RuleSet().Totals(open)
	mayClose := func(site int) bool { return totals.Allows(-1, site) }
	for k := slices.IndexFunc(idle, mayClose); k >= 0; k = slices.IndexFunc(idle, mayClose) {
		totals.Move(-1, idle[k])
		at := slices.Index(open, idle[k])
		idle, open = slices.Delete(idle, k, k+1), slices.Delete(open, at, at+1)
	}
	smaller, err := eval.Recount(p.in, open)
	if err != nil {
		panic("alternatives: closing idle sites broke a rule: " + err.Error())
	}
	return smaller
}

// idleSites returns the open sites that are nobody's favourite. One that draws only customers from
// too far is not idle, for closing it would send them elsewhere.
func (p *Pool) idleSites(plan *eval.Plan) []int {
	open, chosen := p.in.Among(p.maskOf(plan)), make([]bool, p.in.Sites())
	for j, site := range plan.Assignment {
		if site == eval.Unserved {
			site, _ = open.First(j)
		}
		if site >= 0 {
			chosen[site] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(plan.Open), func(i int) bool { return chosen[i] })
}

func (p *Pool) maskOf(plan *eval.Plan) []bool {
	isOpen := make([]bool, p.in.Sites())
	for _, i := range plan.Open {
		isOpen[i] = true
	}
	return isOpen
}
