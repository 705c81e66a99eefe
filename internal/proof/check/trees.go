package check

import (
	"fmt"

	"uflh/internal/proof"
)

// The limits on what is held of unfinished trees. A subtree takes 48 bytes.
const (
	maxSubtrees = 1 << 24
	maxTrees    = 1 << 20
)

// weakest is the bound of a finished subtree, and the record that gives it.
type weakest struct {
	bound float64
	place proof.Place
}

// subtree is one that is finished and waits for its sibling, or lies above such a one.
type subtree struct {
	first, next *subtree // its first child, and its parent's next one
	branch      proof.Branch
	finished    bool
	weakest
}

// forest holds what is needed of the unfinished trees, and the best finished one.
type forest struct {
	roots  map[int]*subtree
	held   int // subtrees
	best   weakest
	leaves int64
	way    []*subtree // from the root down, for one record
}

func newForest() *forest { return &forest{roots: map[int]*subtree{}} }

// finding is a record's bound. That holds for the subtree at the end of its path or, where
// it implies further branches, for each subtree that turns off on the way through them.
type finding struct {
	bound   float64
	tree    int
	depth   int32 // how many branches its path has
	implied int32 // and how many follow those
	core    bool
}

// addAll takes the findings of a block that begins at a place, and the branches of each in turn.
func (f *forest) addAll(findings []finding, branches []proof.Branch, place proof.Place) error {
	for _, found := range findings {
		count := found.depth + found.implied
		f.add(found, branches[:count], place)
		branches = branches[count:]
		if f.held > maxSubtrees || len(f.roots) > maxTrees {
			return fmt.Errorf("%v: it is past the limit of %d trees, or of %d unfinished subtrees",
				place, maxTrees, maxSubtrees)
		}
		place.Record++
	}
	return nil
}

func (f *forest) add(found finding, branches []proof.Branch, place proof.Place) {
	if f.roots[found.tree] == nil {
		f.roots[found.tree] = &subtree{}
		f.held++
	}
	if !found.core { // a core is a root too
		f.leaves++
	}
	root, w := f.roots[found.tree], weakest{found.bound, place}
	at, way := root, append(f.way[:0], root)
	for k, branch := range branches {
		if k >= int(found.depth) {
			f.child(at, branch.Opposite()).finish(w)
		}
		at = f.child(at, branch)
		way = append(way, at)
	}
	if len(branches) == int(found.depth) {
		at.finish(w)
	}
	for depth := len(way) - 1; depth > 0; depth-- {
		f.join(way[depth-1], way[depth])
	}
	f.way = way
	if root.finished && root.bound > f.best.bound {
		f.best = root.weakest
	}
}

// join has a child and its sibling, if both are finished, make way for their parent, with
// the lesser bound.
func (f *forest) join(parent, child *subtree) {
	if !child.finished {
		return
	}
	sibling := parent.find(child.branch.Opposite())
	if sibling == nil || !sibling.finished {
		return
	}
	if sibling.bound < child.bound {
		parent.finish(sibling.weakest)
	} else {
		parent.finish(child.weakest)
	}
	for link := &parent.first; *link != nil; {
		if s := *link; s == child || s == sibling {
			*link, f.held = s.next, f.held-s.size()
		} else {
			link = &s.next
		}
	}
}

// child returns the subtree one branch below a parent, which it makes if need be.
func (f *forest) child(parent *subtree, branch proof.Branch) *subtree {
	s := parent.find(branch)
	if s == nil {
		s = &subtree{next: parent.first, branch: branch}
		parent.first = s
		f.held++
	}
	return s
}

func (s *subtree) find(branch proof.Branch) *subtree {
	child := s.first
	for child != nil && child.branch != branch {
		child = child.next
	}
	return child
}

func (s *subtree) finish(w weakest) {
	if !s.finished || w.bound > s.bound {
		s.finished, s.weakest = true, w
	}
}

func (s *subtree) size() int {
	size := 1
	for child := s.first; child != nil; child = child.next {
		size += child.size()
	}
	return size
}
