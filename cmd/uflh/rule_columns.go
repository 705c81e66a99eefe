package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/formats"
	"uflh/instance"
	"uflh/internal/spell"
	"uflh/internal/valid"
)

// fixedCostColumn is the column that every format has.
const fixedCostColumn = "fixed_cost"

// Limits on the flags that limit columns.
const (
	maxColumnLimits = 1000
	maxColumnTerms  = 20_000_000 // those flags times the sites
)

// columnLimit is one COLUMN=X of --max-total, --min-total, --max-per or --min-per.
type columnLimit struct {
	flag   string
	column string
	limit  float64
}

func (l columnLimit) perGroup() bool { return strings.HasSuffix(l.flag, "-per") }

// splitLimit splits COLUMN=X. Where the text is not of that form, the limit is NaN.
func splitLimit(text string) (column string, limit float64) {
	at := strings.LastIndexByte(text, '=')
	column = strings.TrimSpace(text[:max(at, 0)])
	limit, err := strconv.ParseFloat(strings.TrimSpace(text[at+1:]), 64)
	if err != nil || column == "" || math.Abs(limit) > valid.MaxCost {
		return column, math.NaN()
	}
	return column, limit
}

func totalFlag(name, usage string) *option {
	return checkedFlag(name, usage, "a column and a number, such as fixed_cost=50000", func(text string) bool {
		_, limit := splitLimit(text)
		return !math.IsNaN(limit)
	})
}

func perGroupFlag(name, usage string) *option {
	return checkedFlag(name, usage, "a column and a whole number, such as region=2", func(text string) bool {
		_, limit := splitLimit(text)
		return limit >= 0 && limit == math.Trunc(limit)
	})
}

func columnLimits(c *cli.Context) (limits []columnLimit) {
	for _, flag := range []string{"max-total", "min-total", "max-per", "min-per"} {
		for _, text := range givenValues(c, flag) {
			column, limit := splitLimit(text)
			limits = append(limits, columnLimit{flag, column, limit})
		}
	}
	return limits
}

// columnRules returns the linear rules of all limits on columns.
func columnRules(c *cli.Context, input *formats.Input) (rules []instance.LinearRule, err error) {
	limits, sites := columnLimits(c), ownSites(input.Instance)
	if len(limits)*len(sites) > maxColumnTerms {
		return nil, fmt.Errorf("%d limits on columns of %d sites are above the limit of %d terms",
			len(limits), len(sites), maxColumnTerms)
	}
	for _, l := range limits {
		groupOf, amountOf := input.Groups[l.column], input.Totals[l.column]
		rule, words := instance.LinearRule{Min: &l.limit}, "at least "+spell.Digits(l.limit, 15)
		if strings.HasPrefix(l.flag, "max-") {
			rule, words = instance.LinearRule{Max: &l.limit}, "at most "+spell.Digits(l.limit, 15)
		}
		switch {
		case l.perGroup() && groupOf != nil:
			rule.Name = fmt.Sprintf("%s in %s ", words, l.column)
			rules = append(rules, forEachGroup(rule, sites, groupOf)...)
		case !l.perGroup() && (amountOf != nil || l.column == fixedCostColumn):
			rule.Name, rule.Sites = fmt.Sprintf("total %s %s", l.column, words), sites
			for _, i := range sites {
				amount := input.Instance.Site(i).FixedCost
				if l.column != fixedCostColumn {
					amount = amountOf[i]
				}
				rule.Amounts = append(rule.Amounts, amount)
			}
			rules = append(rules, rule)
		default:
			return nil, fmt.Errorf("--%s: the column %q needs a table of sites, and the %s format has only %s",
				l.flag, l.column, input.Format, fixedCostColumn)
		}
	}
	return rules, nil
}

// forEachGroup returns a copy of a rule for the sites of each group, whose name ends the rule's.
// They are in the order of their first sites.
func forEachGroup(rule instance.LinearRule, sites []int, groupOf []string) (rules []instance.LinearRule) {
	place := map[string]int{}
	for _, i := range sites {
		group := groupOf[i]
		if group == "" {
			continue
		}
		if _, known := place[group]; !known {
			place[group], rules = len(rules), append(rules, rule)
			rules[place[group]].Name += group
		}
		rules[place[group]].Sites = append(rules[place[group]].Sites, i)
	}
	return rules
}
