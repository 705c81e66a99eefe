package check

import (
	"math"

	"uflh/instance"
)

// option is an undecided site that a customer can still take.
type option struct {
	site int32
	cost ticks // with the charges of the cuts
}

// readOptions appends customer j's options to c.options, and returns its fallback: what it
// costs if it takes none of them.
//
// It stops early, with the least later cost as the fallback, once it has seen an option
// and the sites that the record names for j, and nothing later costs less than enough.
// That can only lower a bound, and with the row's value and reach as enough it changes nothing
// that uflh counts on.
func (c *checker) readOptions(j int, enough float64) (fallback float64) {
	unseen, limit, from, l := c.wantNamedSites(j), c.limits[j], len(c.options), c.lists.of(j)
	enough = min(enough, limit)
	for read := 0; ; {
		rest := l.rest
		if read < len(l.entries) {
			rest = l.entries[read].rest
		}
		switch {
		case rest >= enough && (rest >= limit || unseen == 0 && len(c.options) > from):
			return rest
		case read == len(l.entries) && l.whole:
			return rest
		case read == len(l.entries):
			l = c.lists.longer(j, l)
		}
		if e := &l.entries[read]; c.state[e.site] == instance.ForcedOpen {
			return e.cost
		}
		count, free := skim(c.skimmed, l.entries[read:], c.state, enough)
		for k := 0; k < len(free) && unseen > 0; k++ {
			if c.wanted[free[k].site] == c.stamp {
				unseen--
			}
		}
		read, c.options = read+count, c.grid.addOptions(c.options, free, limit)
	}
}

// wantNamedSites stamps the free sites of a customer's credits and cuts, and counts them.
func (c *checker) wantNamedSites(j int) (count int) {
	c.stamp++
	want := func(sites ...int32) {
		for _, site := range sites {
			if c.state[site] == instance.Free && c.wanted[site] != c.stamp {
				c.wanted[site] = c.stamp
				count++
			}
		}
	}
	cust := &c.customers[j]
	if cust.row != nil {
		for _, credit := range cust.row.Credits {
			want(credit.Site)
		}
		for k := range cust.row.Cuts {
			want(cust.row.Cuts[k].Corners...)
		}
	}
	for k := cust.lastChoosing; k > 0; k = c.choosings[k-1].previous {
		want(c.choosings[k-1].cut.Corners...)
	}
	return count
}

// skim reads one entry, and on until a site is open or the rest is enough. It returns how
// many it has read, and the free ones in a buffer.
func skim(buffer []choice, entries []entry, state []instance.State, enough float64) (read int, free []choice) {
	kept := 0
	for k := range entries {
		e := &entries[k]
		s := state[e.site]
		if (e.rest >= enough || s == instance.ForcedOpen) && k > 0 {
			return k, buffer[:kept]
		}
		buffer[kept] = e.choice // and overwritten unless it is free: a branch would be mispredicted often
		var isFree int
		if s == instance.Free {
			isFree = 1
		}
		kept += isFree
	}
	return len(entries), buffer[:kept]
}

// addOptions appends the choices that cost less than a limit.
func (g *grid) addOptions(options []option, choices []choice, limit float64) []option {
	for _, choice := range choices {
		if choice.cost < limit {
			options = append(options, option{choice.site, g.floor(choice.cost)})
		}
	}
	return options
}

// cheapestChoice returns the least cost of customer j's options and fallback.
func (c *checker) cheapestChoice(j int) float64 {
	least := math.Inf(1)
	for e := range c.lists.all(j) {
		switch {
		case e.rest >= least:
			return least
		case c.state[e.site] == instance.ForcedOpen:
			return min(least, e.cost)
		case c.state[e.site] == instance.Free:
			least = min(least, e.cost)
		}
	}
	return min(least, c.in.UnservedCost(j))
}
