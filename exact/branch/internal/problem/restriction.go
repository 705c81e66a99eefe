package problem

import (
	"slices"

	"uflh/instance"
	"uflh/internal/trace"
)

// Decision is what a child makes of one of its parent's sites.
type Decision = instance.State

// The decisions.
const (
	Undecided = instance.Free
	Opened    = instance.ForcedOpen
	Closed    = instance.ForcedClosed
)

// Restriction is a part of a node's plans, from which a [Builder] makes a child. It
// never changes.
type Restriction struct {
	node      *Node
	serial    uint32
	decisions []Decision // by site
	// lengths is, by row, how many entries it must be served from, or 0 if it keeps
	// its list and its fallback. It is nil where all rows do.
	lengths []int32
}

// All returns the restriction that keeps every plan of the node.
func (nd *Node) All() Restriction {
	return Restriction{node: nd, serial: nd.serial, decisions: make([]Decision, len(nd.ids))}
}

// Below returns those of the restriction's plans that follow a path, and false where the path goes
// against a decision that has been made.
func (r Restriction) Below(path []trace.Branch) (Restriction, bool) {
	r.decisions = slices.Clone(r.decisions)
	for _, branch := range path {
		made, wanted := r.node.states[branch.Site], decisionOf(branch.Open)
		if made == Undecided {
			i, _ := r.node.Site(branch.Site)
			if r.decisions[i] == Undecided {
				r.decisions[i] = wanted
			}
			made = r.decisions[i]
		}
		if made != wanted {
			return r, false
		}
	}
	return r, true
}

func decisionOf(open bool) Decision {
	if open {
		return Opened
	}
	return Closed
}

// Decisions returns what the restriction makes of each site.
func (r Restriction) Decisions() View[Decision] { return View[Decision]{r.decisions} }

// Has reports whether any site has a decision.
func (r Restriction) Has(d Decision) bool { return slices.Contains(r.decisions, d) }

// Entries returns at most how many entries are left, fallbacks included.
func (r Restriction) Entries() (count int) {
	for j, row := range r.node.rows {
		if r.lengths != nil && r.lengths[j] > 0 {
			row.Length = r.lengths[j]
		}
		for _, i := range r.node.site[row.Start:row.End()] {
			if r.decisions[i] == Opened {
				break
			} else if r.decisions[i] == Undecided {
				count++
			}
		}
	}
	return count + len(r.node.rows)
}
