package check

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"uflh/instance"
	"uflh/internal/proof"
)

// maxWaiting limits the memory of the subtrees that wait for their siblings, in bytes.
const (
	maxWaiting = 1 << 30
	perSubtree = 128
)

// node names a subtree. Its path has four bytes for each branch.
type node struct {
	tree int
	path string
}

func (n node) branch(depth int) proof.Branch {
	return proof.Branch(binary.LittleEndian.Uint32([]byte(n.path[4*depth:][:4])))
}

func (n node) depth() int   { return len(n.path) / 4 }
func (n node) parent() node { return node{n.tree, n.path[:len(n.path)-4]} }

func (n node) sibling() node {
	other := binary.LittleEndian.AppendUint32(nil, uint32(n.branch(n.depth()-1)^1))
	return node{n.tree, n.parent().path + string(other)}
}

func (n node) describe(in *instance.Instance) string {
	if n.depth() == 0 {
		return fmt.Sprintf("the root of tree %d", n.tree)
	}
	const mostShown = 12
	var words []string
	if n.depth() > mostShown {
		words = append(words, fmt.Sprintf("%d branches", n.depth()-mostShown))
	}
	for depth := max(n.depth()-mostShown, 0); depth < n.depth(); depth++ {
		verb := map[bool]string{true: "open", false: "close"}[n.branch(depth).Open()]
		words = append(words, fmt.Sprintf("%s %.40q", verb, in.Site(n.branch(depth).Site()).Name))
	}
	return fmt.Sprintf("[%s] of tree %d", strings.Join(words, ", "), n.tree)
}

// weakest is the bound of a finished subtree, and the record that gives it.
type weakest struct {
	bound float64
	place proof.Place
}

// forest holds the finished subtrees whose siblings are not, and the best finished tree.
type forest struct {
	waiting map[node]weakest
	bytes   int
	best    weakest
}

// add finishes a subtree. Two siblings make way for their parent, with the lesser bound.
func (f *forest) add(tree int, path []proof.Branch, w weakest) error {
	var key []byte
	for _, branch := range path {
		key = binary.LittleEndian.AppendUint32(key, uint32(branch))
	}
	for n := (node{tree, string(key)}); n.depth() > 0; n = n.parent() {
		if again, found := f.take(n); found && again.bound > w.bound {
			w = again
		}
		other, found := f.take(n.sibling())
		if !found {
			f.waiting[node{tree, strings.Clone(n.path)}] = w
			if f.bytes += perSubtree + len(n.path); f.bytes > maxWaiting {
				return fmt.Errorf("the subtrees that wait for their siblings take more than the limit of %d bytes", maxWaiting)
			}
			return nil
		}
		if other.bound < w.bound {
			w = other
		}
	}
	if w.bound > f.best.bound {
		f.best = w
	}
	return nil
}

func (f *forest) take(n node) (w weakest, found bool) {
	if w, found = f.waiting[n]; found {
		delete(f.waiting, n)
		f.bytes -= perSubtree + len(n.path)
	}
	return w, found
}

// missing returns a subtree that has no leaf, from the unfinished tree whose finished
// parts have the best bound. It only serves to explain a refusal.
func (f *forest) missing() (gap node, bound float64) {
	least, deepest := map[int]float64{}, map[int]node{}
	for n, w := range f.waiting {
		if f.covered(n) {
			continue
		}
		d, seen := deepest[n.tree]
		if !seen || w.bound < least[n.tree] {
			least[n.tree] = w.bound
		}
		if n.depth() > d.depth() || n.depth() == d.depth() && n.path < d.path {
			deepest[n.tree] = n
		}
	}
	bound = math.Inf(-1)
	for _, tree := range slices.Sorted(maps.Keys(least)) {
		if least[tree] >= bound {
			gap, bound = deepest[tree].sibling(), least[tree]
		}
	}
	return gap, bound
}

// covered reports whether a subtree lies within a finished one.
func (f *forest) covered(n node) (found bool) {
	for !found && n.depth() > 0 {
		n = n.parent()
		_, found = f.waiting[n]
	}
	return found
}
