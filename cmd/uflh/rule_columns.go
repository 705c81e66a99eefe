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

func columnLimits(c *cli.Context) (limits []columnLimit, err error) {
	for _, flag := range []string{"max-total", "min-total", "max-per", "min-per"} {
		for _, text := range givenValues(c, flag) {
			at := strings.LastIndexByte(text, '=')
			l := columnLimit{flag: flag, column: strings.TrimSpace(text[:max(at, 0)])}
			l.limit, err = strconv.ParseFloat(strings.TrimSpace(text[at+1:]), 64)
			valid := err == nil && l.column != "" && math.Abs(l.limit) <= valid.MaxCost
			switch {
			case l.perGroup() && (!valid || l.limit < 0 || l.limit != math.Trunc(l.limit)):
				return nil, fmt.Errorf("--%s %q: want a column and a whole number, such as region=2", flag, text)
			case !valid:
				return nil, fmt.Errorf("--%s %q: want a column and a number, such as fixed_cost=50000", flag, text)
			}
			limits = append(limits, l)
		}
	}
	if len(limits) > maxColumnLimits {
		return nil, fmt.Errorf("%d limits on columns are above the limit of %d", len(limits), maxColumnLimits)
	}
	return limits, nil
}

// limitedColumns returns the columns that the sites' table must have.
func limitedColumns(c *cli.Context) (totals, groups []string, err error) {
	limits, err := columnLimits(c)
	for _, l := range limits {
		if l.perGroup() {
			groups = append(groups, l.column)
		} else if l.column != fixedCostColumn {
			totals = append(totals, l.column)
		}
	}
	return totals, groups, err
}

// columnRules returns the linear rules of all limits on columns.
func columnRules(c *cli.Context, input *formats.Input) (rules []instance.LinearRule, err error) {
	limits, err := columnLimits(c)
	if err != nil {
		return nil, err
	}
	sites := ownSites(input.Instance)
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
