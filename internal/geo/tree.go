package geo

import (
	"cmp"
	"slices"
)

// Place is a numbered point. From another point, its key is the square of the
// straight line times its weight.
type Place struct {
	Vector
	Weight float64 // 1 or more
	Number int32
}

// Tree is a k-d tree of places. It never changes, so goroutines may share it.
type Tree struct {
	places []Place
	nodes  []node // the root first
}

// node is a box around some places.
type node struct {
	low, high Vector
	weight    float64 // the least among its places
	from, to  int32
	children  int32 // the first of two; 0 for a leaf
}

// leafSize is the most places in a leaf.
const leafSize = 16

// NewTree arranges the places, and keeps them.
func NewTree(places []Place) *Tree {
	t := &Tree{places: places}
	if len(places) > 0 {
		t.nodes = []node{t.box(0, int32(len(places)))}
	}
	for k := 0; k < len(t.nodes); k++ {
		if n := t.nodes[k]; n.to-n.from > leafSize {
			slices.SortFunc(places[n.from:n.to], n.alongWidestSide())
			middle := (n.from + n.to) / 2
			t.nodes[k].children = int32(len(t.nodes))
			t.nodes = append(t.nodes, t.box(n.from, middle), t.box(middle, n.to))
		}
	}
	return t
}

// Places returns the places in an order that keeps neighbours together. The slice
// is the tree's own.
func (t *Tree) Places() []Place { return t.places }

// Farthest returns a square that no straight line from the point to a place exceeds.
func (t *Tree) Farthest(from Vector) float64 {
	if len(t.nodes) == 0 {
		return 0
	}
	low, high := t.nodes[0].low, t.nodes[0].high
	return squaredLength(max(from.X-low.X, high.X-from.X), max(from.Y-low.Y, high.Y-from.Y),
		max(from.Z-low.Z, high.Z-from.Z))
}

func (t *Tree) box(from, to int32) node {
	first := t.places[from]
	n := node{low: first.Vector, high: first.Vector, weight: first.Weight, from: from, to: to}
	for _, p := range t.places[from:to] {
		n.low = Vector{min(n.low.X, p.X), min(n.low.Y, p.Y), min(n.low.Z, p.Z)}
		n.high = Vector{max(n.high.X, p.X), max(n.high.Y, p.Y), max(n.high.Z, p.Z)}
		n.weight = min(n.weight, p.Weight)
	}
	return n
}

func (n *node) alongWidestSide() func(a, b Place) int {
	switch x, y, z := n.high.X-n.low.X, n.high.Y-n.low.Y, n.high.Z-n.low.Z; max(x, y, z) {
	case x:
		return func(a, b Place) int { return cmp.Compare(a.X, b.X) }
	case y:
		return func(a, b Place) int { return cmp.Compare(a.Y, b.Y) }
	}
	return func(a, b Place) int { return cmp.Compare(a.Z, b.Z) }
}
