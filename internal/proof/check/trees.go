package check

import (
	"fmt"
	"slices"

	"uflh/internal/proof"
)

// maxSubtrees limits the subtrees that are held at once, at about 100 bytes each.
const maxSubtrees = 1 << 24

// weakest is the bound of a finished subtree, and the record that gives it.
type weakest struct {
	bound float64
	place proof.Place
}

// subtree is one that is finished and waits for its sibling, or lies above such a one.
type subtree struct {
	parent   *subtree
	children []*subtree
	branch   proof.Branch
	finished bool
	weakest
}

// forest holds what is needed of the unfinished trees, and the best finished one.
type forest struct {
	roots  map[int]*subtree
	held   int
	best   weakest
	leaves int64
}

// add takes a record's bound. That holds for the subtree at the end of its path or, where
// it implies further branches, for each subtree that turns off on the way through them.
func (f *forest) add(r *proof.Record, w weakest) error {
	if f.roots[r.Tree] == nil {
		f.roots[r.Tree], f.held = &subtree{}, f.held+1
	}
	if !r.Core { // a core is a root too
		f.leaves++
	}
	at := f.roots[r.Tree]
	for _, branch := range r.Path {
		at = f.child(at, branch)
	}
	for _, branch := range r.Implied {
		f.child(at, branch^1).finish(w)
		at = f.child(at, branch)
	}
	if len(r.Implied) == 0 {
		at.finish(w)
	}
	for ; at.parent != nil; at = at.parent {
		if sibling := at.parent.find(at.branch ^ 1); at.finished && sibling != nil && sibling.finished {
			f.join(at, sibling)
		}
	}
	if at.finished && at.bound > f.best.bound {
		f.best = at.weakest
	}
	if f.held > maxSubtrees {
		return fmt.Errorf("more than the limit of %d subtrees are unfinished, or wait for their siblings", maxSubtrees)
	}
	return nil
}

// join has two finished siblings make way for their parent, with the lesser bound.
func (f *forest) join(a, b *subtree) {
	if b.bound < a.bound {
		a, b = b, a
	}
	a.parent.finish(a.weakest)
	a.parent.children = slices.DeleteFunc(a.parent.children, func(s *subtree) bool { return s == a || s == b })
	f.held -= a.size() + b.size()
}

func (f *forest) child(parent *subtree, branch proof.Branch) *subtree {
	s := parent.find(branch)
	if s == nil {
		s = &subtree{parent: parent, branch: branch}
		parent.children, f.held = append(parent.children, s), f.held+1
	}
	return s
}

func (s *subtree) find(branch proof.Branch) *subtree {
	for _, child := range s.children {
		if child.branch == branch {
			return child
		}
	}
	return nil
}

func (s *subtree) finish(w weakest) {
	if !s.finished || w.bound > s.bound {
		s.finished, s.weakest = true, w
	}
}

func (s *subtree) size() int {
	size := 1
	for _, child := range s.children {
		size += child.size()
	}
	return size
}
