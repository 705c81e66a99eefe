package screen

import (
	"fmt"
	"slices"
	"strings"

	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/rulename"
	"uflh/internal/spell"
)

func (s *sheet) customers() {
	text := fmt.Sprintf("%d served", s.Customers)
	if u := s.Unserved; u != nil {
		text = fmt.Sprintf("%d served, %d unserved; %s of demand is served",
			s.Customers-u.Customers, u.Customers, spell.Share(1-u.Share))
	}
	if s.TiedCustomers > 0 {
		text += fmt.Sprintf("; %d had ties (%s)", s.TiedCustomers, s.Rules.Ties)
	}
	s.line("customers", text)
}

func travelText(t *result.Travel) string {
	if t == nil {
		return ""
	}
	text := fmt.Sprintf("mean %s, worst %s", spell.Distance(t.Mean, t.Unit), spell.Distance(t.Worst, t.Unit))
	if t.Unknown > 0 {
		text += "; not known for " + spell.Count(t.Unknown, "customer")
	}
	return text
}

func (s *sheet) capacity() {
	c := s.Capacity
	if c == nil {
		return
	}
	var loads []string
	for _, l := range c.Loads {
		text := listed(l.Site) + " " + spell.Digits(l.Load, 9)
		if l.Capacity != nil {
			text += "/" + spell.Digits(*l.Capacity, 9)
		}
		if l.MinLoad > 0 {
			text += " (at least " + spell.Digits(l.MinLoad, 9) + ")"
		}
		if l.Capacity != nil || l.MinLoad > 0 {
			loads = append(loads, text)
		}
	}
	verdict := "the plan fits"
	if !c.Fits {
		verdict = spell.Count(overloaded(c), "site") + " overloaded"
	}
	if !c.Enforced {
		verdict = "not enforced; " + verdict
	}
	s.wrapped("capacity", verdict, loads)
}

func overloaded(c *result.Capacity) (sites int) {
	for _, l := range c.Loads {
		if l.Over {
			sites++
		}
	}
	return sites
}

// rules gives the plan's value under each rule whose figure no other line has, those at a limit first.
func (s *sheet) rules() {
	const mostRules = 12
	elsewhere := map[string]bool{"number open": true, rulename.MaxDistance: true}
	for _, name := range s.Open {
		elsewhere[rulename.Capacity(name)], elsewhere[rulename.MinLoad(name)] = true, true
	}
	var atLimit, others []string
	for _, v := range s.RuleValues {
		text := v.Name + ": " + spell.Digits(v.Value, 9)
		switch {
		case elsewhere[v.Name]:
		case strings.Contains(v.Name, " needs ") && v.Max != nil && *v.Max == 0: // its figure would only puzzle
		case v.Min != nil && v.Value == *v.Min, v.Max != nil && v.Value == *v.Max:
			atLimit = append(atLimit, text+", at the limit")
		default:
			others = append(others, text+limitText(v, "at least", v.Min)+limitText(v, "at most", v.Max))
		}
	}
	s.lines("rules", append(atLimit, others...), mostRules)
}

// limitText gives a rule's limit, unless its name does.
func limitText(v instance.RuleValue, words string, limit *float64) string {
	if limit == nil || slices.Contains(strings.Fields(v.Name), spell.Digits(*limit, 15)) {
		return ""
	}
	return ", " + words + " " + spell.Digits(*limit, 9)
}

// partCapacities parts a conflict into the sites whose capacities are in it, if those are many, and its other rules.
func partCapacities(conflict []string) (sites, others []string) {
	for _, name := range conflict {
		if site, isCapacity := strings.CutPrefix(name, rulename.Capacity("")); isCapacity {
			sites = append(sites, site)
		} else {
			others = append(others, name)
		}
	}
	if len(sites) < 3 {
		return nil, conflict
	}
	return sites, others
}

func (s *sheet) conflict() {
	sites, others := partCapacities(s.Conflict)
	label := "conflict"
	s.lines(label, others, mostSites)
	if len(others) > 0 {
		label = ""
	}
	s.names(label, "capacities of "+spell.Count(len(sites), "site"), sites)
	if len(s.Conflict) > 1 && s.ConflictMinimal != nil && !*s.ConflictMinimal {
		s.line("", "(fewer of these may conflict too: the run ended before that was known)")
	}
}

// Obstacle says in one line why there is no plan.
func Obstacle(obstacle string, conflict []string) string {
	const mostNamed = 4
	if len(conflict) < 2 {
		return obstacle
	}
	sites, names := partCapacities(conflict)
	if sites != nil {
		names = append(names, "capacities of "+spell.Count(len(sites), "site"))
	}
	if more := len(names) - mostNamed; more > 1 {
		names = append(names[:mostNamed:mostNamed], fmt.Sprintf("and %d more", more))
	}
	return obstacle + ": " + strings.Join(names, "; ")
}
