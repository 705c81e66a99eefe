package table

import (
	"cmp"
	"math"
	"slices"
)

// siteTree finds the k nearest sites. It is a k-d tree in a slice: the middle
// node of a range splits the rest along its axis.
type siteTree struct {
	nodes []treeNode
	k     int
	found []neighbour // nearest first
}

type treeNode struct {
	at         vector
	site, axis int
}

type neighbour struct {
	site    int
	squared float64 // the square of its distance
}

func newSiteTree(sites []vector, k int) *siteTree {
	t := &siteTree{k: k}
	for i, at := range sites {
		t.nodes = append(t.nodes, treeNode{at: at, site: i})
	}
	arrange(t.nodes)
	return t
}

func arrange(nodes []treeNode) {
	if len(nodes) < 2 {
		return
	}
	widest, most := 0, 0.0
	for axis := range len(vector{}) {
		low, high := math.Inf(1), math.Inf(-1)
		for _, node := range nodes {
			low, high = min(low, node.at[axis]), max(high, node.at[axis])
		}
		if high-low > most {
			widest, most = axis, high-low
		}
	}
	slices.SortFunc(nodes, func(a, b treeNode) int { return cmp.Compare(a.at[widest], b.at[widest]) })
	middle := len(nodes) / 2
	nodes[middle].axis = widest
	arrange(nodes[:middle])
	arrange(nodes[middle+1:])
}

// nearest returns the k sites nearest to a place; of equally near ones, those with
// the lower numbers. The result lasts until the next call.
func (t *siteTree) nearest(from vector) []neighbour {
	t.found = t.found[:0]
	t.search(t.nodes, &from)
	return t.found
}

func (t *siteTree) search(nodes []treeNode, from *vector) {
	for len(nodes) > 0 {
		middle := len(nodes) / 2
		node := &nodes[middle]
		near, far := nodes[:middle], nodes[middle+1:]
		offset := from[node.axis] - node.at[node.axis]
		if offset > 0 {
			near, far = far, near
		}
		t.search(near, from)
		if len(t.found) == t.k && offset*offset > t.found[t.k-1].squared {
			return
		}
		t.offer(neighbour{node.site, from.squaredDistance(node.at)})
		nodes = far
	}
}

func (t *siteTree) offer(n neighbour) {
	beats := func(other neighbour) bool {
		return n.squared < other.squared || n.squared == other.squared && n.site < other.site
	}
	if len(t.found) < t.k {
		t.found = append(t.found, n)
	} else if !beats(t.found[t.k-1]) {
		return
	}
	at := len(t.found) - 1
	for ; at > 0 && beats(t.found[at-1]); at-- {
		t.found[at] = t.found[at-1]
	}
	t.found[at] = n
}
