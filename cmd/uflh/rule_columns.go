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
		groups, amounts := input.Groups[l.column], input.Totals[l.column]
		switch {
		case l.perGroup() && groups != nil:
			rules = append(rules, l.groupRules(sites, groups)...)
		case !l.perGroup() && l.column == fixedCostColumn:
			rules = append(rules, l.totalRule(sites, func(i int) float64 { return input.Instance.Site(i).FixedCost }))
		case !l.perGroup() && amounts != nil:
			rules = append(rules, l.totalRule(sites, func(i int) float64 { return amounts[i] }))
		default:
			return nil, fmt.Errorf("--%s: the column %q needs a table of sites, and the %s format has only %s",
				l.flag, l.column, input.Format, fixedCostColumn)
		}
	}
	return rules, nil
}

func (l columnLimit) totalRule(sites []int, amount func(site int) float64) instance.LinearRule {
	rule, words := l.rule()
	rule.Name, rule.Sites = fmt.Sprintf("total %s %s", l.column, words), sites
	rule.Amounts = make([]float64, len(sites))
	for k, i := range sites {
		rule.Amounts[k] = amount(i)
	}
	return rule
}

// groupRules returns a rule for each group, in the order of their first sites.
func (l columnLimit) groupRules(sites []int, groupOf []string) (rules []instance.LinearRule) {
	place := map[string]int{}
	for _, i := range sites {
		group := groupOf[i]
		if group == "" {
			continue
		}
		if _, known := place[group]; !known {
			rule, words := l.rule()
			rule.Name = fmt.Sprintf("%s in %s %s", words, l.column, group)
			place[group], rules = len(rules), append(rules, rule)
		}
		rules[place[group]].Sites = append(rules[place[group]].Sites, i)
	}
	return rules
}

// rule returns a rule with the limit and no sites, and words for the limit.
func (l columnLimit) rule() (rule instance.LinearRule, words string) {
	if strings.HasPrefix(l.flag, "max-") {
		return instance.LinearRule{Max: &l.limit}, "at most " + spell.Digits(l.limit, 15)
	}
	return instance.LinearRule{Min: &l.limit}, "at least " + spell.Digits(l.limit, 15)
}
