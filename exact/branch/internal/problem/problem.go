// Package problem is what "optimal" rests on: the problem that is left at a node of
// the tree, and a lower bound on it that holds whatever the multipliers are.
//
// A [Node] is made by a [Builder], and cannot be changed from outside.
// The dual ascent reads it and proposes [Multipliers]. A [Certifier] recounts the bound
// that they give, and is the only source of a [Restriction] that rules plans out.
//
// The bound is Lagrangian. Each site's fixed cost is split among the lists that hold
// it, and each customer then chooses alone, with l running down its list:
//
//	L(λ) = Σ_j min_l [ c_lj + λ_lj + Σ_{k after l} min(0, λ_kj) ] + Σ_i min(0, f_i − Σ_j λ_ij)
//
// The best λ gives Model 2's LP bound, and a [Cut] can raise it further. The rules
// add their [Prices] to the costs.
package problem

import (
	"slices"

	"uflh/instance"
	"uflh/internal/trim"
)

// Problem is an instance, with the facts about it that every node needs.
type Problem struct {
	in          *instance.Instance
	classical   bool
	anyFar      bool    // an entry may be too far, and then cost +Inf
	anyCapacity bool    // that the demand could exceed
	anyMinimum  bool    // of a load, or of the demand served
	group       []int32 // by the instance's site: the rule of its group, or -1; nil without groups
}

// New finds those facts. It may read every list.
func New(in *instance.Instance) Problem {
	rules := in.RuleSet()
	p := Problem{in: in, classical: rules.CountsOnly() && trim.Classical(in)}
	p.anyFar, p.group = rules.Stated().MaxDistance != nil, groupsOf(in)
	if loads := rules.Loads(); loads != nil {
		p.anyCapacity = slices.Min(loads.Capacity) < loads.Total
		p.anyMinimum = loads.MinServed > 0 || slices.Max(loads.MinLoad) > 0
	}
	return p
}

// Classical reports whether the classical method applies: the lists are classical, and no rule
// limits more than the number open.
func (p *Problem) Classical() bool { return p.classical }

// Rules returns the instance's rules.
func (p *Problem) Rules() *instance.RuleSet { return p.in.RuleSet() }
