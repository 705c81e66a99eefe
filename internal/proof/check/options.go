package check

import (
	"math"

	"uflh/instance"
)

// option is an undecided site that a customer can still take.
type option struct {
	site int32
	cost ticks // with the prices of the rules, and the charges of the cuts
}

// readOptions appends customer j's options to c.options, and finds its fallback: what it
// costs if it takes none of them.
//
// It stops early, with the least later cost as the fallback, once it has seen an option
// and the sites that the record names for j, and nothing later costs less than enough.
// That can only lower a bound, and with the row's value and reach as enough it changes nothing
// that uflh counts on.
func (c *checker) readOptions(j int, enough float64) {
	cust, unserved, ceiling, bill := &c.customers[j], c.lists.unserved[j], c.ceiling(j), c.billOf(j)
	if unserved < min(enough, ceiling) {
		enough = math.Inf(1)
	} else {
		enough = min(bill.beforePrices(enough), ceiling)
	}
	cust.from, cust.to = len(c.options), len(c.options)
	read, unseen, later := 0, c.wantNamedSites(j), math.Inf(1)
	for entries := c.lists.from(j, 0); len(entries) > 0; entries = c.lists.from(j, read) {
		if e := &entries[0]; c.state[e.site] == instance.ForcedOpen {
			cust.fallback, cust.fallbackSite, cust.stranded = unbounded, e.site+1, e.cost >= ceiling
			if !cust.stranded {
				cust.fallback = c.priced(e, &bill)
			}
			return
		}
		count, free := skim(c.skimmed, entries, c.state, enough)
		for k := 0; k < len(free) && unseen > 0; k++ {
			if c.wanted[free[k].site] == c.stamp {
				unseen--
			}
		}
		c.options = c.appendOptions(c.options, free, ceiling, &bill)
		read, later, cust.to = read+count, entries[count-1].later, len(c.options)
		allDropped := min(later, unserved) >= ceiling && ceiling < math.Inf(1)
		if later >= enough && (allDropped || unseen == 0 && cust.to > cust.from) {
			break
		}
	}
	cust.fallback, cust.stranded = c.leastLater(later, unserved, ceiling, &bill), min(later, unserved) >= ceiling
}

// leastLater returns the least that a customer can cost below its ceiling, where it takes an
// entry that costs later or more, or goes unserved.
func (c *checker) leastLater(later, unserved, ceiling float64, bill *bill) ticks {
	least := unbounded
	if later < ceiling {
		least = c.grid.floor(later).plus(bill.least)
	}
	if unserved < ceiling {
		least = least.least(c.grid.floor(unserved))
	}
	return least
}

// skim reads entries until a site is open or all later costs are enough. It returns how many it
// has read, and the free ones in a buffer.
func skim(buffer, entries []entry, state []instance.State, enough float64) (read int, free []entry) {
	kept := 0
	for k, e := range entries {
		if state[e.site] == instance.ForcedOpen {
			return k, buffer[:kept]
		}
		buffer[kept] = e // and overwritten unless it is free: a branch would be mispredicted often
		if state[e.site] == instance.Free {
			kept++
		}
		if e.later >= enough {
			return k + 1, buffer[:kept]
		}
	}
	return len(entries), buffer[:kept]
}

// appendOptions appends the entries that cost less than a ceiling, or all where there is none.
func (c *checker) appendOptions(options []option, entries []entry, ceiling float64, bill *bill) []option {
	for k := range entries {
		switch e := &entries[k]; {
		case e.cost >= ceiling && ceiling < math.Inf(1):
		case bill.demand == 0: // the usual case, in which a call would take a good part of the time
			options = append(options, option{e.site, c.grid.floor(e.cost)})
		default:
			options = append(options, option{e.site, c.priced(e, bill)})
		}
	}
	return options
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
		for _, cut := range cust.row.GroupCuts {
			want(cut.Last)
		}
	}
	for k := cust.lastChoosing; k > 0; k = c.choosings[k-1].previous {
		want(c.choosings[k-1].cut.Corners...)
	}
	return count
}

// cheapestChoice returns the least cost of customer j's options and fallback, and whether
// any of them is finite and below its ceiling.
func (c *checker) cheapestChoice(j int) (least ticks, feasible bool) {
	least, unserved, ceiling, bill := unbounded, c.lists.unserved[j], c.ceiling(j), c.billOf(j)
	for _, e := range c.lists.onward(j, 0) {
		state := c.state[e.site]
		if state == instance.ForcedClosed {
			continue
		}
		if feasible && !c.leastLater(min(e.cost, e.later), unserved, ceiling, &bill).below(least) {
			return least, true
		}
		if e.cost < ceiling {
			least, feasible = least.least(c.priced(e, &bill)), true
		}
		if state == instance.ForcedOpen {
			return least, feasible
		}
	}
	return least.least(c.leastLater(math.Inf(1), unserved, ceiling, &bill)), feasible || unserved < ceiling
}
