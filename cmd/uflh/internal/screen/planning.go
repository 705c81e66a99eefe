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

// profitLine is costLine with the signs turned.
func profitLine(doc *result.Document) string {
	parts := fmt.Sprintf("earned %s, less fixed %s", Cost(-*doc.ServiceCost), Cost(*doc.FixedCost))
	if *doc.UnservedCost != 0 {
		parts += ", unserved " + Cost(*doc.UnservedCost)
	}
	return fmt.Sprintf("%s (%s)", Cost(*doc.Profit), parts)
}

func customerLine(doc *result.Document) string {
	text := fmt.Sprintf("%d served", doc.Customers)
	if u := doc.Unserved; u != nil {
		text = fmt.Sprintf("%d served, %d unserved; %s of demand is served",
			doc.Customers-u.Customers, u.Customers, spell.Share(1-u.Share))
	}
	if doc.TiedCustomers > 0 {
		text += fmt.Sprintf("; %d had ties (%s)", doc.TiedCustomers, doc.Rules.Ties)
	}
	return text
}

func travelLine(t *result.Travel) string {
	if t == nil {
		return ""
	}
	text := fmt.Sprintf("mean %s, worst %s", spell.Distance(t.Mean, t.Unit), spell.Distance(t.Worst, t.Unit))
	if t.Unknown > 0 {
		text += "; not known for " + spell.Count(t.Unknown, "customer")
	}
	return text
}

func capacityLines(c *result.Capacity) string {
	if c == nil {
		return ""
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
	switch {
	case c.Enforced:
		return wrapped("the plan fits", loads)
	case c.Fits:
		return wrapped("not enforced; the plan fits", loads)
	}
	return wrapped("not enforced; "+spell.Count(overloaded(c), "site")+" overloaded", loads)
}

func overloaded(c *result.Capacity) (sites int) {
	for _, l := range c.Loads {
		if l.Over {
			sites++
		}
	}
	return sites
}

// ruleLines gives the plan's value under each rule whose figure no other line has, those at a limit first.
func ruleLines(doc *result.Document) string {
	elsewhere := map[string]bool{"number open": true, rulename.MaxDistance: true}
	for _, name := range doc.Open {
		elsewhere[rulename.Capacity(name)], elsewhere[rulename.MinLoad(name)] = true, true
	}
	var atLimit, others []string
	for _, v := range doc.RuleValues {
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
	return someLines(append(atLimit, others...), mostRules)
}

// limitText gives a rule's limit, unless its name does.
func limitText(v instance.RuleValue, words string, limit *float64) string {
	if limit == nil || slices.Contains(strings.Fields(v.Name), spell.Digits(*limit, 15)) {
		return ""
	}
	return ", " + words + " " + spell.Digits(*limit, 9)
}

// someLines puts texts on lines of their own, up to a number.
func someLines(texts []string, most int) string {
	var lines []string
	for k, text := range texts {
		if k == most && len(texts) > most+1 {
			lines = append(lines, fmt.Sprintf("and %d more, which --json lists", len(texts)-most))
			break
		}
		lines = append(lines, Printable(text))
	}
	return strings.Join(lines, newLine)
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

func conflictLines(doc *result.Document) string {
	sites, others := partCapacities(doc.Conflict)
	lines := []string{someLines(others, mostSites)}
	if sites != nil {
		lines = append(lines, wrapped("capacities of "+spell.Count(len(sites), "site"), listedAll(sites)))
	}
	if len(doc.Conflict) > 1 && doc.ConflictMinimal != nil && !*doc.ConflictMinimal {
		lines = append(lines, "(fewer of these may conflict too: the run ended before that was known)")
	}
	return strings.TrimPrefix(strings.Join(lines, newLine), newLine)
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
