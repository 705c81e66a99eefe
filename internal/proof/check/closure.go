package check

// Closing a site never lowers another's load. So a free site that is overloaded with all free sites
// open is closed in every feasible plan. Its customers then move on, and may overload others. The
// closure is where that ends. It fails if an open site is overloaded, or a customer has nowhere to go.
//
// A customer who takes an option has closed all that it prefers. Where the closure of that closes the
// option too, or fails, the option is barred. (Probing: Savelsbergh, 1994.)

import (
	"fmt"
	"math"

	"uflh/instance"
)

// closure has each customer at its favourite among the sites that are not shut.
type closure struct {
	shut     []bool  // by site: closed by the record, or since
	load     []int64 // by site
	latest   []int32 // by site: its latest visit, counted from 1; 0 for none
	visits   []visit
	closings []int32 // the sites that have been shut since the record's, in order
	failedAt visit   // its site is -1 where the customer has nowhere to go
}

// visit is a customer's stay at a site, which lasts until that is shut.
type visit struct {
	customer, rank int32
	site, previous int32 // the site's visit before this one
	demand         int64
}

// findClosure finds that of the record's states, and reports whether it holds.
func (c *checker) findClosure() bool {
	cl := &c.closure
	cl.visits, cl.closings = cl.visits[:0], cl.closings[:0]
	for i, state := range c.state {
		cl.shut[i], cl.load[i], cl.latest[i] = state == instance.ForcedClosed, 0, 0
	}
	for j := 0; j < len(c.lists.demand) && (j%16 != 0 || c.ctx.Err() == nil); j++ {
		if !c.send(int32(j), 0) {
			return false
		}
	}
	return c.moveOn(0)
}

// send takes a customer to its first site that is not shut, from a rank on, and shuts a free site
// that this overloads. It reports whether the closure holds.
func (c *checker) send(j, from int32) bool {
	cl := &c.closure
	for rank, e := range c.lists.onward(int(j), int(from)) {
		if cl.shut[e.site] {
			continue
		}
		open := c.state[e.site] == instance.ForcedOpen
		if e.far && open {
			break
		}
		v := visit{customer: j, rank: int32(rank), site: e.site, previous: cl.latest[e.site]}
		if !e.far {
			v.demand = c.lists.demand[j]
		}
		cl.visits = append(cl.visits, v)
		cl.latest[v.site], cl.load[v.site] = int32(len(cl.visits)), cl.load[v.site]+v.demand
		switch {
		case cl.load[v.site] <= c.loads.Capacity[v.site]:
		case open:
			cl.failedAt = v
			return false
		default:
			cl.shut[v.site], cl.closings = true, append(cl.closings, v.site)
		}
		return true
	}
	cl.failedAt = visit{customer: j, site: -1}
	return !math.IsInf(c.lists.unserved[j], 1)
}

// moveOn sends on the customers of the closings from the k-th on, and reports whether the closure holds.
func (c *checker) moveOn(k int) bool {
	for cl := &c.closure; k < len(cl.closings) && c.ctx.Err() == nil; k++ {
		for at := cl.latest[cl.closings[k]]; at > 0; at = cl.visits[at-1].previous {
			if v := cl.visits[at-1]; !c.send(v.customer, v.rank+1) {
				return false
			}
		}
	}
	return true
}

// shutSite shuts a free site, and reports whether the closure holds.
func (c *checker) shutSite(site int32) bool {
	cl := &c.closure
	if cl.shut[site] {
		return true
	}
	cl.shut[site], cl.closings = true, append(cl.closings, site)
	return c.moveOn(len(cl.closings) - 1)
}

// undo goes back to when there were so many visits and closings.
func (cl *closure) undo(visits, closings int) {
	for k := len(cl.visits) - 1; k >= visits; k-- {
		v := &cl.visits[k]
		cl.latest[v.site], cl.load[v.site] = v.previous, cl.load[v.site]-v.demand
	}
	for _, site := range cl.closings[closings:] {
		cl.shut[site] = false
	}
	cl.visits, cl.closings = cl.visits[:visits], cl.closings[:closings]
}

// probe shuts the first few of a customer's options one after another, and makes the cost of what is
// barred infinite.
func (c *checker) probe(j int32, depth int) {
	defer c.closure.undo(len(c.closure.visits), len(c.closure.closings))
	holds, options := true, c.optionsOf(j)
	for k, o := range options {
		if !holds || c.closure.shut[o.site] {
			options[k].cost = unbounded
		} else if k < depth {
			holds = c.shutSite(o.site)
		}
	}
	if !holds {
		c.customers[j].fallback, c.customers[j].stranded = unbounded, true
	}
}

// whyClosureFailed words the failure for a plan of the instance's own customers.
func (c *checker) whyClosureFailed() string {
	if at := c.closure.failedAt; at.site >= 0 {
		return fmt.Sprintf("it overloads site %.80q", c.in.Site(int(at.site)).Name)
	}
	return c.unserved(int(c.closure.failedAt.customer))
}

func (c *checker) unserved(j int) string {
	return fmt.Sprintf("it leaves customer %.80q unserved", c.in.Customer(j).Name)
}
