package uflh

import (
	"fmt"
	"math"
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/rulename"
)

// Baseline is today's plan, which may break rules.
type Baseline struct {
	// Plan is priced without the rules that it breaks. Its cost is +Inf if it leaves a customer
	// who must be served without a site.
	Plan   *eval.Plan
	Broken []string // the names of those rules

	isOpen []bool
}

// NewBaseline prices the plan that opens some sites.
func NewBaseline(in *instance.Instance, open []int) (*Baseline, error) {
	recount := func(lifting instance.Rules) (*eval.Plan, error) {
		lifted, err := in.With(lifting)
		if err != nil {
			return nil, err
		}
		return eval.Recount(lifted, open)
	}
	// The maximum distance bears on the cost, so it is lifted only if the plan breaks it.
	others := slices.DeleteFunc(in.RuleNames(), func(name string) bool { return name == rulename.MaxDistance })
	if plan, err := recount(instance.Rules{Drop: others}); err == nil {
		return baselineOf(in, plan), nil
	}
	if plan, err := recount(instance.Rules{Drop: in.RuleNames()}); err == nil {
		return baselineOf(in, plan, rulename.MaxDistance), nil
	}
	plan, err := recount(instance.Rules{Drop: in.RuleNames(), UnservedCost: new(0.0)})
	if err != nil {
		return nil, fmt.Errorf("baseline: %w", err)
	}
	plan.Cost, plan.UnservedCost = math.Inf(1), math.Inf(1)
	return baselineOf(in, plan, "every customer is served"), nil
}

// baselineOf names the rules that a plan breaks, ahead of those that are known.
func baselineOf(in *instance.Instance, plan *eval.Plan, known ...string) *Baseline {
	b := &Baseline{Plan: plan, isOpen: make([]bool, in.Sites())}
	for _, i := range b.Plan.Open {
		b.isOpen[i] = true
	}
	values := in.RuleSet().Values(b.isOpen, b.Plan.Assignment)
	if count := values[0]; count.Min != nil && count.Value < *count.Min {
		b.Broken = append(b.Broken, rulename.MinOpen(int(*count.Min)))
	}
	if count := values[0]; count.Max != nil && count.Value > *count.Max {
		b.Broken = append(b.Broken, rulename.MaxOpen(int(*count.Max)))
	}
	for _, value := range values[1:] {
		if value.Broken {
			b.Broken = append(b.Broken, value.Name)
		}
	}
	for i, state := range in.RuleSet().States() {
		if state == instance.ForcedOpen && !b.isOpen[i] {
			b.Broken = append(b.Broken, rulename.ForcedOpen(in.Site(i).Name))
		} else if state == instance.ForcedClosed && b.isOpen[i] {
			b.Broken = append(b.Broken, rulename.ForcedClosed(in.Site(i).Name))
		}
	}
	b.Broken = append(b.Broken, known...)
	return b
}

// Changes returns the sites that a plan opens and closes against the baseline, and the customers
// whom it moves. One who becomes served or unserved has moved.
func (b *Baseline) Changes(plan *eval.Plan) (opened, closed, moved []int) {
	opened = slices.DeleteFunc(slices.Clone(plan.Open), func(i int) bool { return b.isOpen[i] })
	closed = slices.DeleteFunc(slices.Clone(b.Plan.Open), func(i int) bool {
		_, stays := slices.BinarySearch(plan.Open, i)
		return stays
	})
	for j, site := range plan.Assignment {
		if site != b.Plan.Assignment[j] {
			moved = append(moved, j)
		}
	}
	return opened, closed, moved
}

// MaxChanges returns the rule that at most so many sites open or close against the baseline.
func (b *Baseline) MaxChanges(most int) instance.LinearRule {
	// The changes are the others that open, and the baseline's sites less those that stay open.
	today := float64(len(b.Plan.Open))
	rule := instance.LinearRule{Name: rulename.MaxChanges(most), Max: new(float64(most) - today), ShownOffset: today}
	for i, open := range b.isOpen {
		rule.Sites, rule.Amounts = append(rule.Sites, i), append(rule.Amounts, 1)
		if open {
			rule.Amounts[i] = -1
		}
	}
	return rule
}
