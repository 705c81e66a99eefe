package explain

import (
	"context"
	"math"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/rulename"
	"uflh/run"
)

// ruleKind tells apart the rules that a page words in their own way.
type ruleKind int

const (
	otherRule ruleKind = iota
	forcedOpen
	forcedClosed
	capacities
	minimumLoads
)

// statedRule is a line of a page's rules: one of [instance.Instance.RuleNames], or many of a kind.
type statedRule struct {
	kind  ruleKind
	names []string // the first stands for the line
	sites []int    // one for each name, unless the kind is otherRule
}

// statedRules returns those to state beside a plan, which may be nil. That one site must open
// goes without saying, unless opening none would be cheaper.
func statedRules(in *instance.Instance, plan *eval.Plan) (rules []statedRule) {
	const mostForcedApart = 8
	costOfNone := 0.0
	for j := range in.Customers() {
		costOfNone += in.UnservedCost(j)
	}
	ofSites := map[string]statedRule{}
	for i := range in.Sites() {
		site := in.Site(i)
		add := func(exists bool, kind ruleKind, name string) {
			if exists {
				ofSites[name] = statedRule{kind, []string{name}, []int{i}}
			}
		}
		add(site.State == instance.ForcedOpen, forcedOpen, rulename.ForcedOpen(site.Name))
		add(site.State == instance.ForcedClosed, forcedClosed, rulename.ForcedClosed(site.Name))
		add(site.Capacity != nil, capacities, rulename.Capacity(site.Name))
		add(site.MinLoad > 0, minimumLoads, rulename.MinLoad(site.Name))
	}
	byKind := map[ruleKind][]statedRule{}
	for _, name := range in.RuleNames() {
		if rule, found := ofSites[name]; found {
			byKind[rule.kind] = append(byKind[rule.kind], rule)
		} else if name != rulename.MinOpen(1) || plan != nil && costOfNone < plan.Cost {
			byKind[otherRule] = append(byKind[otherRule], statedRule{names: []string{name}})
		}
	}
	for _, kind := range []ruleKind{forcedOpen, forcedClosed, otherRule, capacities, minimumLoads} {
		some := byKind[kind]
		if len(some) == 0 || kind == otherRule || kind < capacities && len(some) <= mostForcedApart {
			rules = append(rules, some...)
			continue
		}
		all := statedRule{kind: kind}
		for _, rule := range some {
			all.names, all.sites = append(all.names, rule.names...), append(all.sites, rule.sites...)
		}
		rules = append(rules, all)
	}
	return rules
}

// WithoutEachRule solves the instance again without each of its rules in turn, for [Report.Relaxed].
// A rule binds if the plan without it is better. That holds only of an optimal result, so any other
// gets nil. The sites' capacities count as one rule, as do their minimum loads.
//
// The solves share the time that the context has left, and a rule that gets none is left out.
// The options are those of each solve, apart from Start, TimeLimit and NoConflict.
func WithoutEachRule(ctx context.Context, in *instance.Instance, best uflh.Result, options uflh.Options,
) map[string]uflh.Result {
	if best.Status != run.Optimal {
		return nil
	}
	const mostShares = 10 // as most solves end early
	rules, relaxed := statedRules(in, best.Plan), map[string]uflh.Result{}
	for k, rule := range rules {
		if ctx.Err() != nil {
			break
		}
		looser, err := in.With(instance.Rules{Drop: rule.names})
		if err != nil {
			continue
		}
		options.Start, options.NoConflict = nil, true
		if !options.WorstDistance { // which takes no start
			options.Start = startFor(looser, best.Plan)
		}
		if deadline, ok := ctx.Deadline(); ok {
			options.TimeLimit = max(time.Until(deadline)/time.Duration(min(len(rules)-k, mostShares)), 1)
		}
		if result, err := uflh.Solve(ctx, looser, options); err == nil && result.Plan != nil {
			relaxed[rule.names[0]] = result
		}
	}
	return relaxed
}

// saving returns how much less a plan costs than another, or 0 if that is no more than rounding.
func saving(plan, other *eval.Plan) float64 {
	if less := other.Cost - plan.Cost; less > 1e-12*math.Abs(other.Cost) {
		return less
	}
	return 0
}
