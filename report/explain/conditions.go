package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/rulename"
	"uflh/internal/spell"
	"uflh/run"
)

// conditions are all that a verdict depends on, beside the input's own figures.
type conditions struct {
	Rules     []ruleRow
	MoreRules int
	Judged    bool     // the rules have an Effect
	Settings  []string // sentences on what shapes the problem, and is no rule
	Summary   string   // the first few of both in short, to tell scenarios apart
}

type ruleRow struct {
	Text   string
	Value  string // where the plan stands against it
	Effect string // of lifting it
	Binds  bool
}

// newConditions leaves out the limits on the number open for a sweep, which varies them.
func (s *scene) newConditions(isSweep bool) (c conditions) {
	const mostRules, mostInSummary = 2000, 6
	rules := statedRules(s.in, s.Result.Plan)
	isLimit := func(rule statedRule) bool { return rule.names[0] == rulename.MaxDistance }
	limited := s.in.RuleSet().Stated().MaxDistance != nil && (!s.words.Cover || s.Rules.MaxDistance != nil)
	if limited && !slices.ContainsFunc(rules, isLimit) { // one that can no longer be lifted
		rules = append(rules, statedRule{names: []string{rulename.MaxDistance}})
	}
	if isSweep {
		rules = slices.DeleteFunc(rules, func(rule statedRule) bool { return countName.MatchString(rule.names[0]) })
	}
	c.Judged, c.MoreRules = len(s.Relaxed) > 0, max(len(rules)-mostRules, 0)
	values := s.ruleValues(rules)
	var short []string
	for _, rule := range rules[:len(rules)-c.MoreRules] {
		row := ruleRow{Text: s.ruleText(rule), Value: values[rule.names[0]]}
		row.Effect, row.Binds = s.effect(rule)
		if isSweep {
			row.Effect += " (with " + plural(len(s.Result.Plan.Open), s.words.Site) + ")"
		}
		c.Rules, short = append(c.Rules, row), append(short, row.Text)
	}
	var brief []string
	c.Settings, brief = s.settings()
	short = slices.Concat(brief, short)
	if len(short) > mostInSummary+1 {
		short = append(short[:mostInSummary], "and "+count(len(short)+c.MoreRules-mostInSummary)+" more")
	}
	c.Summary = strings.Join(short, ", ")
	return c
}

func (s *scene) distance(d float64) string {
	return strings.TrimSpace(exact(d) + " " + s.Input.DistanceUnit)
}

func (s *scene) ruleText(rule statedRule) string {
	const mostNamed = 100
	stated := s.in.RuleSet().Stated()
	each := func(all, one string, limit func(instance.Site) float64) string {
		first := limit(s.in.Site(rule.sites[0]))
		differs := func(i int) bool { return limit(s.in.Site(i)) != first }
		if len(rule.sites) < s.Ours || slices.ContainsFunc(rule.sites, differs) {
			return all
		}
		return one + " of " + exact(first) + " for each " + s.words.Site
	}
	switch name := rule.names[0]; {
	case rule.kind == forcedOpen:
		return s.words.Rule(rulename.ForcedOpen(siteNames(s.in, rule.sites, mostNamed)))
	case rule.kind == forcedClosed:
		return s.words.Rule(rulename.ForcedClosed(siteNames(s.in, rule.sites, mostNamed)))
	case rule.kind == capacities:
		return each("capacities", "capacity", func(site instance.Site) float64 { return *site.Capacity })
	case rule.kind == minimumLoads:
		return each("minimum loads", "minimum load", func(site instance.Site) float64 { return site.MinLoad })
	case name == rulename.MaxDistance && stated.MaxDistance != nil:
		return name + " of " + s.distance(*cmp.Or(s.Rules.MaxDistance, stated.MaxDistance))
	case name == rulename.MinServed && stated.MinServed != nil:
		return "at least " + exact(100**stated.MinServed) + "% of demand served"
	default:
		return s.words.Rule(name)
	}
}

// ruleValues says where the result's plan stands against each rule, by the rule's first name.
func (s *scene) ruleValues(rules []statedRule) map[string]string {
	plan, values := s.Result.Plan, map[string]string{}
	if plan == nil {
		return values
	}
	all, byName := s.in.RuleSet().Values(mask(s.in, plan), plan.Assignment), map[string][]instance.RuleValue{}
	for _, v := range all[1:] {
		byName[v.Name] = append(byName[v.Name], v)
	}
	for _, rule := range rules {
		var own []instance.RuleValue
		for _, name := range rule.names {
			own = append(own, byName[name]...)
		}
		values[rule.names[0]] = s.ruleValue(rule, own)
	}
	return values
}

// ruleValue tells of the value that is nearest to its limit, where a rule has several.
func (s *scene) ruleValue(rule statedRule, values []instance.RuleValue) string {
	name, plan := rule.names[0], s.Result.Plan
	switch {
	case countName.MatchString(name):
		return plural(len(plan.Open), s.words.Site)
	case name == rulename.MaxDistance && s.Input.Distance != nil:
		worst := 0.0
		for j, i := range plan.Assignment {
			if i != eval.Unserved {
				worst = max(worst, s.Input.Distance(j, i))
			}
		}
		return "worst trip " + spell.Distance(worst, s.Input.DistanceUnit)
	case len(values) == 0:
		return "keeps it"
	}
	room := func(v instance.RuleValue) float64 {
		if v.Max != nil {
			return 1 - v.Value/max(*v.Max, 1e-300)
		}
		return v.Value/max(*cmp.Or(v.Min, new(0.0)), 1e-300) - 1
	}
	v := slices.MinFunc(values, func(a, b instance.RuleValue) int { return cmp.Compare(room(a), room(b)) })
	if name == rulename.MinServed {
		return spell.Share(v.Value)
	}
	var limits []string
	if v.Min != nil {
		limits = append(limits, "at least "+exact(*v.Min))
	}
	if v.Max != nil {
		limits = append(limits, "at most "+exact(*v.Max))
	}
	text := exact(v.Value) + " (" + cmp.Or(strings.Join(limits, ", "), "no limit") + ")"
	if rule.kind != otherRule {
		text = "tightest: " + s.in.Site(rule.sites[slices.Index(rule.names, v.Name)]).Name + " has " + text
	}
	return text
}

// effect says what the solve without a rule found.
func (s *scene) effect(rule statedRule) (text string, binds bool) {
	relaxed, solved := s.Relaxed[rule.names[0]]
	if !solved {
		return "Not worked out", false
	}
	orBetter := ""
	if relaxed.Status != run.Optimal {
		orBetter = " or " + s.words.Better
	}
	if s.WorstDistance && relaxed.WorstDistance < s.Result.WorstDistance {
		worst := spell.Distance(relaxed.WorstDistance, s.Input.DistanceUnit)
		return "Yes: without it, the worst trip could be " + worst, true
	}
	less := saving(relaxed.Plan, s.Result.Plan)
	switch {
	case less > 0 && (!s.WorstDistance || relaxed.WorstDistance == s.Result.WorstDistance):
		return fmt.Sprintf("Yes: without it, a plan %ss %s%s, which %s", s.words.Verb,
			s.words.total(relaxed.Plan.Cost), orBetter, s.words.change(-less)), true
	case relaxed.Status == run.Optimal:
		return "No: lifting it alone gains nothing", false
	}
	return "Not known: time ran out", false
}
