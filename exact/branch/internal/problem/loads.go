package problem

// Opening a site never raises another's load. So a site has its greatest load with all other undecided
// sites closed. Where even that is under its minimum, the site is open in no feasible plan. Capacities
// are the other way round: see [closure].

import "uflh/internal/trace"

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
		return nd.server(r.Customer, nd.ends[j].site)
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

// loadsCanHold finds the most demand that each server can have in the node's plans that follow
// the states. It reports whether the demand served, and the load of each open site, can keep their limits.
func (b *Builder) loadsCanHold(nd *Node, states []Decision) bool {
	loads := nd.Rules().Loads()
	b.mostLoad = append(b.mostLoad[:0], nd.assigned...)
	mostServed := loads.Total - nd.assigned[nd.Nobody()]
	for j, r := range nd.rows {
		demand, served := loads.Demand[r.Customer], false
		for k, state := int32(0), Undecided; state != Opened; k++ {
			state = Opened // past the head, the customer goes no farther
			if k < r.Head {
				state = states[nd.ids[nd.site[r.Start+k]]]
			}
			if state != Closed {
				server := nd.Server(j, k)
				b.mostLoad[server] += demand
				served = served || server != nd.Nobody()
			}
		}
		if !served {
			mostServed -= demand
		}
	}
	for id, state := range states {
		if state == Opened && !b.admits(nd, int32(id)) {
			return false
		}
	}
	return mostServed >= loads.MinServed
}

// admits reports whether a site's load can lie within its limits. It follows loadsCanHold.
func (b *Builder) admits(nd *Node, id int32) bool {
	loads := nd.Rules().Loads()
	return nd.assigned[id] <= loads.Capacity[id] && b.mostLoad[id]+b.mostLoad[nd.Unknown()] >= loads.MinLoad[id]
}

// closeByLoads closes the free sites that cannot keep their limits. It returns false where no plan is left.
func (b *Builder) closeByLoads(nd *Node, states []Decision) bool {
	if !b.loadsCanHold(nd, states) {
		return false
	}
	for _, id := range nd.ids {
		if states[id] == Undecided && !b.admits(nd, id) {
			states[id], b.forced = Closed, append(b.forced, trace.Branch{Site: id})
		}
	}
	return true
}
