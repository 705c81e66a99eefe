// Package classical is the dual ascent for the nodes of classical instances, whose costs never fall
// along a list. There it is enough to move one dual value for each customer.
//
// The volume algorithm brings the root's bound near to the LP's, which lets the tree
// reduce the root to a core. The simplex method then solves the core's LP, dives for
// plans, and serves the nodes below with strong branching. Where its steps are too
// dear, the nodes stay with the volume algorithm. A node is the simplex method's if
// its state has a memo.
package classical

import (
	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/classical/simplex"
	"uflh/exact/branch/internal/problem"
)

// Method is an [ascent.Method]. The zero value is ready.
type Method struct {
	volume volume
	chains ascent.Chains
	lp     lp
	strong strong
	root   root

	solved bool // the last Ascend has left its node's optimum in lp
}

// Ascend implements [ascent.Method].
func (s *Method) Ascend(job ascent.Job) {
	s.solved = false
	if job.State.Memo == nil {
		p := fromParent
		if job.Distant {
			p = fromRoot
		}
		s.chains.Plan(job, s.volume.ascend(job, p), ascent.Stride{Recency: 0.1, Share: 0.75, Most: 4})
		return
	}
	s.lp.load(job)
	status := s.lp.solve(s.lp.cutoff(), s.lp.Work+readsInNode*size(job.Node))
	s.lp.store(status)
	s.solved = status == simplex.Optimal
	if s.solved {
		s.lp.offerIfWhole()
	}
	if status == simplex.CutOff {
		job.Certify()
	}
}

// Branch implements [ascent.Method].
func (s *Method) Branch(job ascent.Job, decisions problem.View[problem.Decision]) []int {
	if !s.solved {
		return s.chains.Choose(job.State, decisions, func(int) float64 { return 1 })
	}
	site := s.strong.choose(&s.lp, decisions)
	if site < 0 { // only rounding keeps the node alive, and opening a site shrinks it most
		return s.chains.Choose(job.State, decisions, func(i int) float64 { return 1 + s.lp.Open(i) })
	}
	return []int{site}
}
