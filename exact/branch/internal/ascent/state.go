package ascent

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// State is what the dual ascent knows of a node, and hands down to its children.
type State struct {
	problem.Multipliers
	RelaxedY []float32 // by site: how far the relaxation opens it
	// Lengthen holds the short rows whose missing entries hold the bound back, in
	// rising order. They are lengthened in the node's children.
	Lengthen []int32
	// Memo is the method's own. Children share their parent's, and may be on other
	// goroutines, so it must be replaced and never changed.
	Memo any

	further int  // the sites of its chain beyond the first
	link    link // its own or, until that is known, its parent's
}

// Reset makes it the state of a root that nothing is known about.
func (s *State) Reset(nd *problem.Node) {
	s.Multipliers.Reset(nd)
	s.RelaxedY, s.Lengthen, s.further, s.Memo = buffer.Zeroed(s.RelaxedY, nd.Sites()), s.Lengthen[:0], 0, nil
	s.link = link{}
}

// Inherit takes over from a parent's state what the builder of the child has not.
func (s *State) Inherit(child, parent *problem.Node, from *State) {
	s.RelaxedY, s.Lengthen = buffer.Resize(s.RelaxedY, child.Sites())[:0], s.Lengthen[:0]
	s.further, s.Memo, s.link = 0, from.Memo, from.link
	for i := 0; len(s.RelaxedY) < child.Sites(); i++ {
		if parent.ID(i) == child.ID(len(s.RelaxedY)) {
			s.RelaxedY = append(s.RelaxedY, from.RelaxedY[i])
		}
	}
}

// Fraction returns a site's relaxed y, kept a little away from 0 and 1.
func (s *State) Fraction(site int) float64 { return min(max(float64(s.RelaxedY[site]), 1e-3), 1-1e-3) }
