package problem

// Probing (Savelsbergh, 1994) tests each choice against the capacities. If a customer goes to a
// site, all that it prefers are closed. Where the [closure] then closes that site too, the choice
// is barred, and costs +Inf. Where it leaves no plan at all, the customer's list ends there.

import (
	"math"

	"uflh/internal/trace"
)

// mostProbing is the visits after which a build probes no more rows. The next goes on from there.
const mostProbing = 1 << 22

// probeCapacities closes the overloaded sites, probes the rows, and opens each site that cannot
// be closed. It returns false where no plan is left.
func (b *Builder) probeCapacities(nd *Node, states []Decision) bool {
	if !b.closure.start(nd, states) {
		return false
	}
	for _, id := range b.closure.closed {
		b.forced = append(b.forced, trace.Branch{Site: id})
	}
	b.unprobed = append(b.unprobed[:0], states...)
	for left := len(nd.rows); left > 0 && b.closure.work < mostProbing; left-- {
		b.probed = (b.probed + 1) % len(nd.rows)
		if needed := b.probe(nd, b.probed); needed >= 0 {
			states[needed], b.forced = Opened, append(b.forced, trace.Branch{Site: needed, Open: true})
		}
	}
	return true
}

// probe closes the sites of row j one after another, and undoes that. It returns the row's
// first site if even that cannot be closed, and otherwise -1.
func (b *Builder) probe(nd *Node, j int) (needed int32) {
	c, r, first := &b.closure, nd.rows[j], true
	defer c.undo(len(c.visits), len(c.closed))
	length := r.Head
	if b.lengths[j] > 0 {
		length = b.lengths[j]
	}
	for k := range length {
		id := nd.ids[nd.site[r.Start+k]]
		switch {
		case b.unprobed[id] == Closed:
		case c.states[id] == Opened:
			return -1
		case c.states[id] == Closed:
			b.costs[r.Start+k] = math.Inf(1)
		case c.close(id):
			first = false
		case first:
			return id
		default:
			b.lengths[j] = k + 1
			return -1
		}
	}
	return -1
}
