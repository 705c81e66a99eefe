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

// add takes a record's bound. That holds for the subtree at the end of its path or, where
// it implies further branches, for each subtree that turns off on the way through them.
func (f *forest) add(r *proof.Record, w weakest) error {
	if f.roots[r.Tree] == nil {
		f.roots[r.Tree] = &subtree{}
		f.held++
	}
	if !r.Core { // a core is a root too
		f.leaves++
	}
	root := f.roots[r.Tree]
	at, way := root, append(f.way[:0], root)
	for _, branch := range r.Path {
		at = f.child(at, branch)
		way = append(way, at)
	}
	for _, branch := range r.Implied {
		f.child(at, branch.Opposite()).finish(w)
		at = f.child(at, branch)
		way = append(way, at)
	}
	if len(r.Implied) == 0 {
		at.finish(w)
	}
	for depth := len(way) - 1; depth > 0; depth-- {
		f.join(way[depth-1], way[depth])
	}
	f.way = way
	if root.finished && root.bound > f.best.bound {
		f.best = root.weakest
	}
	if f.held > maxSubtrees || len(f.roots) > maxTrees {
		return fmt.Errorf("it is past the limit of %d trees, or of %d unfinished subtrees", maxTrees, maxSubtrees)
	}
	return nil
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
