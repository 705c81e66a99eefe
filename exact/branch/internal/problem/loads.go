package problem

// Closing a site never lowers another's load, and opening one never raises it. So a site has
// its least load with all undecided sites open, and its greatest with all others closed.
// Where even those break a limit, the site is open in no feasible plan.

import (
	"uflh/instance"
	"uflh/internal/trace"
)

// Servers returns the number of values that [Node.Server] has.
func (nd *Node) Servers() int { return len(nd.states) + 2 }

// Nobody is the server of a customer who goes unserved.
func (nd *Node) Nobody() int32 { return int32(len(nd.states)) }

// Unknown is the server beyond the head of a short row, where any missing site may come first.
func (nd *Node) Unknown() int32 { return int32(len(nd.states)) + 1 }

// Server returns where row j's demand goes if it takes its entry k, or with k its length, its
// fallback: to the instance's number of a site, to [Node.Nobody] or to [Node.Unknown].
func (nd *Node) Server(j int, k int32) int32 {
	switch r := &nd.rows[j]; {
	case k < r.Head:
		return nd.server(r.Customer, nd.ids[nd.site[r.Start+k]])
	case nd.Short(j):
		return nd.Unknown()
	default:
		return nd.server(r.Customer, nd.fallbackSite[j])
	}
}

// server returns who serves a customer whose favourite open site is id, or -1 for none.
func (nd *Node) server(customer, id int32) int32 {
	if id < 0 || nd.anyFar && nd.in.Far(int(customer), int(id)) {
		return nd.Nobody()
	}
	return id
}

// Assigned returns the demand that a server has from the customers who have no row.
func (nd *Node) Assigned(server int32) int64 { return nd.assigned[server] }

// loadRange is the demand that each server can have.
type loadRange struct {
	least, most []int64 // by server
	served      int64   // at most, by all sites together
}

// measure finds the range for those of a node's plans that follow the states.
func (l *loadRange) measure(nd *Node, states []instance.State) {
	demands := nd.Rules().Loads().Demand
	l.least, l.most = append(l.least[:0], nd.assigned...), append(l.most[:0], nd.assigned...)
	l.served = nd.Rules().Loads().Total - nd.assigned[nd.Nobody()]
	for j, r := range nd.rows {
		demand, first, served := demands[r.Customer], true, false
		for k := int32(0); k <= r.Length; k++ {
			state := instance.ForcedOpen // past the head, the customer goes no farther
			if k < r.Head {
				state = states[nd.ids[nd.site[r.Start+k]]]
			}
			if state == instance.ForcedClosed {
				continue
			}
			server := nd.Server(j, k)
			if first {
				l.least[server] += demand
			}
			l.most[server] += demand
			first, served = false, served || server != nd.Nobody()
			if state == instance.ForcedOpen {
				break
			}
		}
		if !served {
			l.served -= demand
		}
	}
}

// admits reports whether a site's load can lie within its limits.
func (l *loadRange) admits(nd *Node, id int32) bool {
	loads := nd.Rules().Loads()
	return l.least[id] <= loads.Capacity[id] && l.most[id]+l.most[nd.Unknown()] >= loads.MinLoad[id]
}

// loadsCanHold reports whether the demand served, and the load of each open site, can keep their
// limits in the node's plans that follow the states.
func (b *Builder) loadsCanHold(nd *Node, states []instance.State) bool {
	b.loads.measure(nd, states)
	for id, state := range states {
		if state == instance.ForcedOpen && !b.loads.admits(nd, int32(id)) {
			return false
		}
	}
	return b.loads.served >= nd.Rules().Loads().MinServed
}

// closeByLoads closes the free sites that cannot keep their limits. It returns false where no plan is left.
func (b *Builder) closeByLoads(nd *Node, states []instance.State) bool {
	if !b.loadsCanHold(nd, states) {
		return false
	}
	for _, id := range nd.ids {
		if states[id] == instance.Free && !b.loads.admits(nd, id) {
			states[id], b.forced = instance.ForcedClosed, append(b.forced, trace.Branch{Site: id})
		}
	}
	return true
}
