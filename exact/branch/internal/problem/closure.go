package problem

// Closing a site never lowers another's load. So a site that is overloaded with all undecided
// sites open is in no feasible plan. Closing it moves its customers on, which may overload
// others. The closure is where that ends: the largest plan that keeps the capacities.

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/instance"
)

// closure sends each customer of a node to its favourite among the sites that are not closed.
// Sites can be closed for a trial, and that undone.
type closure struct {
	nd     *Node
	limits *instance.Loads
	states []Decision // by the instance's site
	room   []int64    // by server: its capacity less its load
	last   []int32    // by the instance's site: its last visit, or -1
	visits []visit    // in the order made
	closed []int32    // the sites closed since the start, in order
	work   int        // the visits made since the start, undone ones included
}

// visit is a customer's stay at a site, until that closes.
type visit struct {
	row, entry   int32
	site, server int32 // the site is -1 past the row's head
	before       int32 // the site's visit before this one, or -1
	demand       int64
}

// start finds the closure of the plans that follow some states, and closes sites in those. It
// returns false where no plan is left.
func (c *closure) start(nd *Node, states []Decision) bool {
	c.nd, c.limits, c.states, c.visits, c.closed = nd, nd.Rules().Loads(), states, c.visits[:0], c.closed[:0]
	c.work = 0
	c.room, c.last = buffer.Resize(c.room, nd.Servers()), buffer.Resize(c.last, len(states))
	c.room[nd.Nobody()], c.room[nd.Unknown()] = math.MaxInt64, math.MaxInt64
	for id := range states {
		c.room[id], c.last[id] = c.limits.Capacity[id]-nd.assigned[id], -1
		if c.room[id] < 0 {
			return false
		}
	}
	for j, r := range nd.rows {
		if !c.send(int32(j), r.Start, c.limits.Demand[r.Customer]) {
			return false
		}
	}
	return c.moveOn(0)
}

// send takes a row's customer to its first site that is not closed, from an entry on. It closes
// a free site that this overloads, and returns false for an open one, or where the customer
// has nowhere to go.
func (c *closure) send(j, entry int32, demand int64) bool {
	nd := c.nd
	r := &nd.rows[j]
	end := r.Start + r.Head
	for entry < end && c.states[nd.ids[nd.site[entry]]] == Closed {
		entry++
	}
	v := visit{row: j, entry: entry, site: -1, demand: demand}
	switch {
	case entry < end:
		v.site = nd.ids[nd.site[entry]]
		v.server, v.before, c.last[v.site] = nd.server(r.Customer, v.site), c.last[v.site], int32(len(c.visits))
	case nd.Short(int(j)):
		return true
	case math.IsInf(nd.cost[end], 1):
		return false
	default:
		v.server = nd.server(r.Customer, nd.ends[j].site)
	}
	c.visits, c.work = append(c.visits, v), c.work+1
	c.room[v.server] -= demand
	if c.room[v.server] >= 0 {
		return true
	}
	if c.states[v.server] == Opened {
		return false
	}
	c.states[v.server], c.closed = Closed, append(c.closed, v.server)
	return true
}

// moveOn sends on the customers of the closed sites, from a place among those.
func (c *closure) moveOn(from int) bool {
	for k := from; k < len(c.closed); k++ {
		for at := c.last[c.closed[k]]; at >= 0; {
			v := c.visits[at]
			if !c.send(v.row, v.entry+1, v.demand) {
				return false
			}
			at = v.before
		}
	}
	return true
}

// close closes a free site, and returns false where no plan is left.
func (c *closure) close(id int32) bool {
	c.states[id], c.closed = Closed, append(c.closed, id)
	return c.moveOn(len(c.closed) - 1)
}

// undo goes back to when there were so many visits and closed sites.
func (c *closure) undo(visits, closed int) {
	for k := len(c.visits) - 1; k >= visits; k-- {
		v := &c.visits[k]
		c.room[v.server] += v.demand
		if v.site >= 0 {
			c.last[v.site] = v.before
		}
	}
	for _, id := range c.closed[closed:] {
		c.states[id] = Undecided
	}
	c.visits, c.closed = c.visits[:visits], c.closed[:closed]
}
