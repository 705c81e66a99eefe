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
