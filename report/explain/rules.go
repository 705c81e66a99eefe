package explain

import (
	"context"
	"maps"
	"slices"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/rulename"
	"uflh/run"
)

// statedRule is a line of a page's rules: one of [instance.Instance.RuleNames], or many of a kind.
type statedRule struct {
	text  string
	names []string // the first stands for the line
	sites []int    // one for each name, where the rules limit loads
}

func oneRule(name string) statedRule { return statedRule{text: name, names: []string{name}} }

// statedRules returns those to state beside a plan, which may be nil. That one site must open
// goes without saying, unless opening none would be cheaper.
func statedRules(in *instance.Instance, plan *eval.Plan) []statedRule {
	rules := slices.Concat(forcedRules(in, instance.ForcedOpen, rulename.ForcedOpen),
		forcedRules(in, instance.ForcedClosed, rulename.ForcedClosed))
	capacities, minLoads := map[int]float64{}, map[int]float64{}
	for i := range in.Sites() {
		site := in.Site(i)
		if site.Capacity != nil {
			capacities[i] = *site.Capacity
		}
		if site.MinLoad > 0 {
			minLoads[i] = site.MinLoad
		}
	}
	loads := slices.Concat(loadRule(in, "capacities", rulename.Capacity, capacities),
		loadRule(in, "minimum loads", rulename.MinLoad, minLoads))
	costOfNone := 0.0
	for j := range in.Customers() {
		costOfNone += in.UnservedCost(j)
	}
	said := map[string]bool{rulename.MinOpen(1): plan == nil || costOfNone >= plan.Cost}
	for _, rule := range slices.Concat(rules, loads) {
		for _, name := range rule.names {
			said[name] = true
		}
	}
	for _, name := range in.RuleNames() {
		if !said[name] {
			rules = append(rules, oneRule(name))
		}
	}
	return append(rules, loads...)
}

// forcedRules returns a line for each site in a state or, where they are many, one for all.
func forcedRules(in *instance.Instance, state instance.State, nameFor func(site string) string) (rules []statedRule) {
	const mostApart, mostNamed = 8, 100
	sites := sitesThat(in, func(site instance.Site) bool { return site.State == state && !site.Competitor })
	all := statedRule{text: nameFor(siteNames(in, sites, mostNamed))}
	for _, i := range sites {
		name := nameFor(in.Site(i).Name)
		rules, all.names = append(rules, oneRule(name)), append(all.names, name)
	}
	if len(sites) > mostApart {
		return []statedRule{all}
	}
	return rules
}

// loadRule returns one line for the limits of a kind, which are by site, if there are any.
func loadRule(in *instance.Instance, kind string, nameFor func(site string) string, limits map[int]float64,
) []statedRule {
	if len(limits) == 0 {
		return nil
	}
	rule := statedRule{text: kind, sites: slices.Sorted(maps.Keys(limits))}
	first, allAlike := limits[rule.sites[0]], len(limits)+len(competitors(in)) >= in.Sites()
	for _, i := range rule.sites {
		rule.names, allAlike = append(rule.names, nameFor(in.Site(i).Name)), allAlike && limits[i] == first
	}
	if allAlike {
		rule.text = nameFor(exact(first) + " for each site")
	}
	return []statedRule{rule}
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
