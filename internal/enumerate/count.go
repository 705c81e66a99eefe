package enumerate

// Where few sites may open, the plans are walked depth first, each with one site more than its parent. A
// customer's choice is one word, with its rank on the list above its cost, so the choice after a site opens is
// the lesser of two words. Costs are rounded down to whole ticks, and only a plan whose sum may beat the
// best is recounted.

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/gate"
	"uflh/internal/parallel"
	"uflh/internal/scale"
)

const (
	costBits  = 51
	costMask  = 1<<costBits - 1
	mostRanks = 1<<(64-costBits) - 1
)

// counter holds the choices in words. A customer's costs are counted from 0, or from its cheapest
// if that is a profit.
type counter struct {
	in           *instance.Instance
	gate         *gate.Gate
	free, forced []int

	unit     float64    // of the costs, or 0
	base     float64    // no plan costs less than this and its ticks
	perCost  float64    // ticks; a power of two
	hopeless uint64     // ticks; no cost counts for more, and a plan with so many is of no use
	choices  [][]uint64 // by free site and customer; all ones where the customer cannot get to it
	start    []uint64   // by customer: its choice while no free site is open
}

// countPlans passes every plan through the gate that may be cheaper than the gate's best.
func countPlans(ctx context.Context, in *instance.Instance, g *gate.Gate, threads int) error {
	c := &counter{in: in, gate: g, free: sitesIn(in, instance.Free), forced: sitesIn(in, instance.ForcedOpen)}
	if err := c.readLists(ctx); err != nil {
		return err
	}
	_, _ = g.Offer(c.forced) // which need not be feasible
	_, most := in.RuleSet().Size()
	walks := make([]planWalk, threads)
	for k := range walks {
		walks[k] = planWalk{counter: c, open: slices.Clone(c.forced), totals: in.RuleSet().Totals(c.forced)}
		walks[k].below, walks[k].levels = c.hopeless, make([][]uint64, max(most-len(c.forced), 0))
	}
	if most > len(c.forced) {
		parallel.Each(len(c.free), threads, func(thread, k int) { walks[thread].visit(ctx, k, c.start, 0) })
	}
	return ctx.Err()
}

// chooseTicks sets the base and the size of a tick, and returns what each customer's costs are counted from.
func (c *counter) chooseTicks() []float64 {
	least := make([]float64, c.in.Customers())
	var base exactsum.Pair
	var list instance.ShortList
	for j := range least {
		c.in.Among(nil).Shorten(&list, j, 0, math.Inf(-1))
		least[j] = min(list.Floor, c.in.UnservedCost(j), 0)
		base.Add(least[j])
	}
	for _, i := range c.forced {
		base.Add(c.in.Site(i).FixedCost)
	}
	const rounding = 1e-15 // of the base, and of the differences from those
	costs := scale.Of(c.in)
	toBeat := min(c.gate.State().Cost, costs.Ceiling)
	c.unit = costs.Unit
	c.base = base.Float() - rounding*(base.Magnitude()+math.Abs(toBeat))
	room := min(costBits-1, 62-bits.Len(uint(len(least)+len(c.free))))
	c.perCost = scale.Binary(max(toBeat-c.base, 0), math.Ldexp(1, room))
	c.hopeless = 1<<room + 1
	return least
}

func (c *counter) ticks(cost float64) uint64 { return uint64(min(cost*c.perCost, float64(c.hopeless))) }

func (c *counter) readLists(ctx context.Context) error {
	least, states := c.chooseTicks(), c.in.RuleSet().States()
	place := make([]int, c.in.Sites())
	for k, i := range c.free {
		place[i], c.choices = k, append(c.choices, slices.Repeat([]uint64{math.MaxUint64}, len(least)))
	}
	c.start = make([]uint64, len(least))
	for j := 0; j < len(least) && ctx.Err() == nil; j++ {
		rank, last := uint64(0), c.in.UnservedCost(j)
		for site, cost := range c.in.Choices(j) {
			if states[site] == instance.ForcedOpen {
				last = cost
				break
			} else if states[site] == instance.Free {
				c.choices[place[site]][j] = rank<<costBits | c.ticks(cost-least[j])
				rank++
			}
		}
		c.start[j] = rank<<costBits | c.ticks(last-least[j])
	}
	return ctx.Err()
}

// planWalk is one thread's way through the plans.
type planWalk struct {
	*counter
	open   []int
	totals *instance.Totals
	levels [][]uint64 // by the number of free sites open, less one: the customers' choices
	below  uint64     // the ticks of a plan that may beat the best
}

// visit prices the plan that also opens free site k, and all that add later sites to it.
func (w *planWalk) visit(ctx context.Context, k int, before []uint64, fixed uint64) {
	site, depth := w.free[k], len(w.open)-len(w.forced)
	fixed += w.ticks(w.in.Site(site).FixedCost)
	w.open = append(w.open, site)
	if w.totals.Allows(site, -1) {
		w.consider(fixed + sumOfChoices(before, w.choices[k]))
	}
	if depth+1 < len(w.levels) && ctx.Err() == nil {
		after := append(w.levels[depth][:0], before...)
		for j, choice := range w.choices[k] {
			after[j] = min(after[j], choice)
		}
		w.levels[depth] = after
		w.totals.Move(site, -1)
		for later := k + 1; later < len(w.free); later++ {
			w.visit(ctx, later, after, fixed)
		}
		w.totals.Move(-1, site)
	}
	w.open = w.open[:len(w.open)-1]
}

func sumOfChoices(a, b []uint64) (sum uint64) {
	b = b[:len(a)]
	for j, choice := range a {
		sum += min(choice, b[j]) & costMask
	}
	return sum
}

// consider offers the open sites, if a plan of so many ticks may beat the best.
func (w *planWalk) consider(ticks uint64) {
	if ticks >= w.below {
		return
	}
	_, _ = w.gate.Offer(w.open) // which need not be feasible
	room := (w.gate.State().Cost - w.unit/2 - w.base) * w.perCost
	w.below = uint64(min(max(math.Ceil(room), 0), float64(w.hopeless)))
}
