package geo

import "math"

// Walk visits the leaves of a tree around a point, the nearer ones first.
type Walk struct {
	tree    *Tree
	from    Vector
	depth   int
	pending [32]waiting // one for each level at most
}

type waiting struct {
	squared, key float64 // the least that a place in the node can have
	node         int32
}

// Start begins a walk.
func (w *Walk) Start(t *Tree, from Vector) {
	w.tree, w.from, w.depth, w.pending[0] = t, from, min(len(t.nodes), 1), waiting{}
}

// Next returns the next leaf that may hold a place within both limits: on the
// square of the straight line to it, and on its key. The limits may fall from call
// to call. It returns nil at the end.
func (w *Walk) Next(squared, key float64) []Place {
	nodes := w.tree.nodes
	for w.depth > 0 {
		w.depth--
		for at := w.pending[w.depth]; at.squared <= squared && at.key <= key; {
			n := &nodes[at.node]
			if n.children == 0 {
				return w.tree.places[n.from:n.to]
			}
			a, b := &nodes[n.children], &nodes[n.children+1]
			toA, toB := a.squaredFrom(&w.from), b.squaredFrom(&w.from)
			near, far := waiting{toA, toA * a.weight, n.children}, waiting{toB, toB * b.weight, n.children + 1}
			if toB < toA {
				near, far = far, near
			}
			at, w.pending[w.depth] = near, far
			w.depth++
		}
	}
	return nil
}

// squaredFrom is never above [Vector.Squared] of a place in the box, as each step
// of both rounds monotonically.
func (n *node) squaredFrom(v *Vector) float64 {
	return squaredLength(outside(v.X, n.low.X, n.high.X), outside(v.Y, n.low.Y, n.high.Y),
		outside(v.Z, n.low.Z, n.high.Z))
}

// outside returns how far x is from a range, without a branch.
func outside(x, low, high float64) float64 {
	return math.Float64frombits(uint64(max(int64(math.Float64bits(low-x)), int64(math.Float64bits(x-high)), 0)))
}
