package heuristics

import (
	"cmp"
	"context"
	"slices"

	"uflh/eval"
)

// settle is a descent for many open sites. It goes round them and makes each one's best
// move, so that a move costs what its customers do. A site is passed over while its
// closing price stands (a don't-look bit), except in the round that ends the descent.
func (c *chart) settle(ctx context.Context, usable []bool) {
	looked := slices.Repeat([]eval.Ticks{blocked}, c.grid.Sites())
	for thorough := true; ctx.Err() == nil; {
		before := c.tables.Value()
		c.openAll(ctx, usable)
		c.goRound(ctx, usable, looked, thorough)
		idle := c.tables.Value() == before
		if idle && thorough {
			return
		}
		thorough = idle
	}
}

// offer is the price of opening a site at some time.
type offer struct {
	site  int
	price eval.Ticks
}

// offers returns the usable closed sites, the cheapest to open first.
func (c *chart) offers(usable []bool) (offers []offer) {
	for _, i := range c.free {
		if usable[i] && !c.tables.IsOpen(i) {
			offers = append(offers, offer{i, c.tables.OpeningPrice(i)})
		}
	}
	c.spent += 8 * int64(len(offers))
	slices.SortFunc(offers, func(a, b offer) int { return cmp.Or(cmp.Compare(a.price, b.price), a.site-b.site) })
	return offers
}

// openAll opens the sites that pay, unless a neighbour has just taken most of the gain.
func (c *chart) openAll(ctx context.Context, usable []bool) {
	t := c.tables
	if len(t.OpenSites()) == c.maxOpen {
		return
	}
	for _, o := range c.offers(usable) {
		if o.price >= 0 || len(t.OpenSites()) == c.maxOpen || ctx.Err() != nil {
			return
		}
		if price := t.OpeningPrice(o.site); price < 0 && price <= o.price/2 {
			t.Apply(eval.Move{Close: eval.None, Open: o.site})
		}
	}
}

// goRound closes or swaps each open site where that pays, the least useful first. A
// site may also go to the best opening anywhere.
func (c *chart) goRound(ctx context.Context, usable []bool, looked []eval.Ticks, thorough bool) {
	t, offers, open := c.tables, c.offers(usable), c.plan()
	slices.SortFunc(open, func(a, b int) int { return cmp.Or(cmp.Compare(t.ClosingPrice(a), t.ClosingPrice(b)), a-b) })
	for _, a := range open {
		for len(offers) > 0 && (t.IsOpen(offers[0].site) || t.OpeningPrice(offers[0].site) > offers[0].price) {
			offers = offers[1:]
		}
		closing, far := t.ClosingPrice(a), eval.None
		if len(offers) > 0 && closing+offers[0].price < 0 {
			far = offers[0].site
		}
		if !c.isFree[a] || !thorough && far == eval.None && looked[a] == closing || ctx.Err() != nil {
			continue
		}
		site, price := t.BestSwap(a, usable, far)
		if closing < price && len(t.OpenSites()) > c.minOpen {
			site, price = eval.None, closing
		}
		if looked[a] = closing; price < 0 {
			t.Apply(eval.Move{Close: a, Open: site})
		}
	}
}

// descend settles the plan, and lengthens the lists for as long as it outgrows them.
func (c *chart) descend(ctx context.Context, threads int) {
	for c.settle(ctx, c.isFree); c.cramped() && c.lay(ctx, c.plan(), nil, threads); {
		before := c.tables.Value()
		if c.settle(ctx, c.isFree); c.tables.Value() == before {
			return
		}
	}
}

// standing ranks plans: first by their stranded customers, then by value.
type standing struct {
	stranded int
	value    eval.Ticks
}

func (c *chart) standing() standing { return standing{len(c.tables.Stranded()), c.tables.Value()} }

func (s standing) beats(other standing) bool {
	return cmp.Or(s.stranded-other.stranded, cmp.Compare(s.value, other.value)) < 0
}

// try flips some sites, and flips them back unless that gives a better plan.
func (c *chart) try(sites []int) bool {
	before := c.standing()
	if flip(c.tables, sites); c.allows(len(c.tables.OpenSites())) && c.standing().beats(before) {
		return true
	}
	flip(c.tables, sites)
	return false
}

// flip opens those of some sites that are closed, and then closes the others.
func flip(t *eval.Tables, sites []int) {
	var closing []int
	for _, i := range sites {
		if t.IsOpen(i) {
			closing = append(closing, i)
		} else {
			t.Apply(eval.Move{Close: eval.None, Open: i})
		}
	}
	for _, a := range closing {
		t.Apply(eval.Move{Close: a, Open: eval.None})
	}
}
