package explain

import (
	"cmp"
	"math"
	"strings"

	"uflh/eval"
)

// terms are the words of a page. Amounts are costs, or with their signs turned, profits or
// demand covered. What the company chooses is sites, or products.
type terms struct {
	plan *eval.Plan // that amounts are spelt to suit

	Gain, Cover, Products bool // Gain: more is better

	Goal          string // what the plan is judged by
	Verb          string // what a plan does with its amount: "it costs 5"
	Better, Worse string // "less" and "more", in some order
	Site          string
	Unserved      string // what a customer without a site is
}

func newTerms(report Report) terms {
	t := terms{
		plan:  cmp.Or(report.Result.Plan, &eval.Plan{}),
		Cover: report.Rules.Cover != nil, Products: report.Input.Products,
		Goal: "Cost", Verb: "cost", Better: "less", Worse: "more", Unserved: "unserved",
	}
	t.Site = t.sell("site", "product")
	if len(competitors(report.Input.Instance)) > 0 {
		t.Unserved = "lost"
	}
	if t.Cover || report.Input.Profit {
		t.Gain, t.Goal, t.Verb, t.Better, t.Worse = true, "Profit", "earn", "more", "less"
	}
	if t.Cover {
		t.Goal, t.Verb, t.Unserved = "Demand covered", "cover", "not covered"
	}
	return t
}

// outcome turns a cost into the figure that the page speaks of.
func (t terms) outcome(cost float64) float64 {
	if t.Gain {
		return 0 - cost
	}
	return cost
}

// spell leaves the cents out of all but small amounts, where the plan's total has none.
func (t terms) spell(x float64) string {
	switch {
	case math.IsInf(x, 0): // as today's plan may cost
		return "not known"
	case math.Abs(t.plan.Cost) >= 1e5 && math.Abs(x) >= 10:
		return fixed(x, 0)
	}
	return number(x)
}

func (t terms) total(cost float64) string { return t.spell(t.outcome(cost)) }

// change spells a change in cost with a verb and no sign, as a plus would be good news
// on one page and bad news on another.
func (t terms) change(cost float64) string {
	switch cost := beyondRounding(cost, t.plan); {
	case cost > 0:
		return t.say("costs "+t.spell(cost)+" more", "loses "+t.spell(cost))
	case cost < 0:
		return t.say("saves ", "gains ") + t.spell(-cost)
	}
	return "no change"
}

func (t terms) say(ofCost, ofGain string) string {
	if t.Gain {
		return ofGain
	}
	return ofCost
}

func (t terms) sell(ofSites, ofProducts string) string {
	if t.Products {
		return ofProducts
	}
	return ofSites
}

// Rule puts the name of a rule in the page's words.
func (t terms) Rule(name string) string {
	if name == "number open" {
		return "the limit on the number of " + t.Site + "s"
	}
	for end, ofProducts := range map[string]string{
		" forced open": " always offered", " forced closed": " ruled out",
		" open site": " product", " open sites": " products", " for each site": " for each product",
	} {
		if start, found := strings.CutSuffix(name, end); found && t.Products {
			return start + ofProducts
		}
	}
	return name
}

func (t terms) rules(names []string) string {
	const most = 30
	return listNames(names, most, t.Rule)
}
