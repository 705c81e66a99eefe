package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"uflh/formats/result"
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
	isLimit := func(rule statedRule) bool { return rule.text == rulename.MaxDistance }
	limited := s.in.RuleSet().Stated().MaxDistance != nil && (!s.words.Cover || s.Rules.MaxDistance != nil)
	if limited && !slices.ContainsFunc(rules, isLimit) { // one that can no longer be lifted
		rules = append(rules, oneRule(rulename.MaxDistance))
	}
	if isSweep {
		rules = slices.DeleteFunc(rules, s.limitsCount)
	}
	c.Judged, c.MoreRules = len(s.Relaxed) > 0, max(len(rules)-mostRules, 0)
	var short []string
	c.Settings, short = s.settings()
	values := map[string][]instance.RuleValue{}
	for _, v := range result.Describe(s.Input, s.Result.Plan).RuleValues {
		values[v.Name] = append(values[v.Name], v)
	}
	for _, rule := range rules[:len(rules)-c.MoreRules] {
		row := ruleRow{Text: s.ruleText(rule), Value: s.ruleValue(rule, values)}
		row.Effect, row.Binds = s.effect(rule)
		if isSweep {
			row.Effect += " (with " + plural(len(s.Result.Plan.Open), s.words.Site) + ")"
		}
		c.Rules, short = append(c.Rules, row), append(short, row.Text)
	}
	c.Summary = strings.Join(shortened(short, mostInSummary, c.MoreRules), ", ")
	return c
}

// limitsCount reports that a rule limits the number of open sites.
func (s *scene) limitsCount(rule statedRule) bool {
	stated := s.in.RuleSet().Stated()
	return rule.text == rulename.MinOpen(*stated.MinOpen) || rule.text == rulename.MaxOpen(*stated.MaxOpen)
}

func (s *scene) distance(d float64) string {
	return strings.TrimSpace(exact(d) + " " + s.Input.DistanceUnit)
}

func (s *scene) ruleText(rule statedRule) string {
	stated := s.in.RuleSet().Stated()
	switch name := rule.text; {
	case name == rulename.MaxDistance && stated.MaxDistance != nil:
		return name + " of " + s.distance(*cmp.Or(s.Rules.MaxDistance, stated.MaxDistance))
	case name == rulename.MinServed && stated.MinServed != nil:
		return "at least " + exact(100**stated.MinServed) + "% of demand served"
	default:
		return s.words.Rule(name)
	}
}

// ruleValue tells of the value that is nearest to its limit, where a rule has several.
func (s *scene) ruleValue(rule statedRule, byName map[string][]instance.RuleValue) string {
	name, plan := rule.names[0], s.Result.Plan
	var values []instance.RuleValue
	for _, name := range rule.names {
		values = append(values, byName[name]...)
	}
	switch {
	case plan == nil:
		return ""
	case s.limitsCount(rule):
		return plural(len(plan.Open), s.words.Site)
	case len(values) == 0:
		return "keeps it"
	case name == rulename.MaxDistance:
		return "worst trip " + spell.Distance(values[0].Value, s.Input.DistanceUnit)
	case name == rulename.MinServed:
		return spell.Share(values[0].Value)
	}
	room := func(v instance.RuleValue) float64 {
		if v.Max != nil {
			return 1 - v.Value/max(*v.Max, 1e-300)
		}
		return v.Value/max(*cmp.Or(v.Min, new(0.0)), 1e-300) - 1
	}
	v := slices.MinFunc(values, func(a, b instance.RuleValue) int { return cmp.Compare(room(a), room(b)) })
	var limits []string
	if v.Min != nil {
		limits = append(limits, "at least "+exact(*v.Min))
	}
	if v.Max != nil {
		limits = append(limits, "at most "+exact(*v.Max))
	}
	text := exact(v.Value) + " (" + cmp.Or(strings.Join(limits, ", "), "no limit") + ")"
	if rule.sites != nil {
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
	change := beyondRounding(relaxed.Plan.Cost-s.Result.Plan.Cost, s.Result.Plan)
	switch {
	case change < 0 && (!s.WorstDistance || relaxed.WorstDistance == s.Result.WorstDistance):
		return fmt.Sprintf("Yes: without it, a plan %ss %s%s, which %s", s.words.Verb,
			s.words.total(relaxed.Plan.Cost), orBetter, s.words.change(change)), true
	case relaxed.Status == run.Optimal:
		return "No: lifting it alone gains nothing", false
	}
	return "Not known: time ran out", false
}
