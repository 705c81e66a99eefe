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
	cust, l, limit, bill := &c.customers[j], c.lists.of(j), c.limits[j], c.billOf(j)
	if l.unserved < min(enough, limit) {
		enough = math.Inf(1)
	} else {
		enough = min(bill.beforePrices(enough), limit)
	}
	cust.from, cust.to = len(c.options), len(c.options)
	for read, unseen := 0, c.wantNamedSites(j); ; {
		rest := l.restFrom(read)
		allDropped := min(rest, l.unserved) >= limit && !math.IsInf(limit, 1)
		enoughSeen := allDropped || unseen == 0 && cust.to > cust.from
		if rest >= enough && enoughSeen || read == len(l.entries) && l.whole {
			cust.fallback, cust.stranded = c.leastLater(rest, l.unserved, limit, &bill)
			return
		}
		if read == len(l.entries) {
			l = c.lists.longer(j, l)
			continue
		}
		if e := &l.entries[read]; c.state[e.site] == instance.ForcedOpen {
			cust.fallback, cust.fallbackSite, cust.stranded = unbounded, e.site+1, e.cost >= limit
			if !cust.stranded {
				cust.fallback = c.priced(e.choice, &bill)
			}
			return
		}
		count, free := skim(c.skimmed, l.entries[read:], c.state, enough)
		for k := 0; k < len(free) && unseen > 0; k++ {
			if c.wanted[free[k].site] == c.stamp {
				unseen--
			}
		}
		c.addOptions(free, limit, &bill)
		read, cust.to = read+count, len(c.options)
	}
}

// leastLater returns the least that a customer can cost below its limit, where it takes an
// entry that costs rest or more, or goes unserved. It is stranded if it can do neither.
func (c *checker) leastLater(rest, unserved, limit float64, bill *bill) (least ticks, stranded bool) {
	least = unbounded
	if rest < limit {
		least = c.grid.floor(rest).plus(bill.least)
	}
	if unserved < limit {
		least = least.least(c.grid.floor(unserved))
	}
	return least, min(rest, unserved) >= limit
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

// addOptions appends the choices that cost less than a limit, or all where there is none.
func (c *checker) addOptions(choices []choice, limit float64, bill *bill) {
	options, all := c.options, math.IsInf(limit, 1)
	for _, choice := range choices {
		switch {
		case !all && choice.cost >= limit:
		case bill.demand == 0: // the usual case, in which a call would take a good part of the time
			options = append(options, option{choice.site, c.grid.floor(choice.cost)})
		default:
			options = append(options, option{choice.site, c.priced(choice, bill)})
		}
	}
	c.options = options
}

// cheapestChoice returns the least cost of customer j's options and fallback, and whether
// any of them is below its limit.
func (c *checker) cheapestChoice(j int) (least ticks, feasible bool) {
	least, limit, bill := unbounded, c.limits[j], c.billOf(j)
	unserved := c.lists.of(j).unserved
	for e := range c.lists.all(j) {
		state := c.state[e.site]
		if state == instance.ForcedClosed {
			continue
		}
		if feasible {
			if later, _ := c.leastLater(e.rest, unserved, limit, &bill); !later.below(least) {
				return least, true
			}
		}
		if e.cost < limit {
			least, feasible = least.least(c.priced(e.choice, &bill)), true
		}
		if state == instance.ForcedOpen {
			return least, feasible
		}
	}
	if unserved < limit {
		return least.least(c.grid.floor(unserved)), true
	}
	return least, feasible
}
