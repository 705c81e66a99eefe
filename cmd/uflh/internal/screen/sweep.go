package screen

import (
	"fmt"
	"slices"
	"strings"

	"uflh/formats/result"
	"uflh/internal/planfile"
	"uflh/internal/spell"
	"uflh/run"
)

// Sweep words a sweep for people: a row for each count, and what they have in common.
func Sweep(sweep *planfile.Sweep) string {
	best, lowest, proved := new(sheet), "cheapest", true
	rows := [][]string{
		{"open", "cost", "change", "served", "mean trip", "worst", "overloads", "ignoring", "status", "sites"},
	}
	anyUnserved := slices.ContainsFunc(sweep.Plans, func(p *result.Document) bool { return p.Unserved != nil })
	before := new(result.Document)
	for _, p := range sweep.Plans {
		rows = append(rows, sweepRow(p, before, anyUnserved))
		if *p.Count > p.Sites-p.Competitors && p.Status == run.Infeasible {
			break // and so are all the later ones
		}
		before = p
		if sweep.BestCount != nil && *p.Count == *sweep.BestCount {
			best.Document = p
		}
		if p.Profit != nil {
			rows[0][1], lowest = measure(p), "best"
		}
		proved = proved && (p.Status == run.Optimal || p.Status == run.Infeasible)
	}
	if best.Document != nil {
		best.sites(lowest, best.Open)
		if !proved {
			best.line("", "as far as is known: not every count is proved")
		}
		best.sites("every plan", sweep.InEveryPlan)
		best.capacity()
		best.rules()
		best.baseline()
	}
	best.line("time", fmt.Sprintf("%.3f s", sweep.Seconds))
	return strings.Join(columns(rows), "\n") + "\n\n" + best.String()
}

// sweepRow gives a plan's sites and cost as changes from the one before.
func sweepRow(p, before *result.Document, anyUnserved bool) []string {
	var change, served, mean, worst, overloads, price string
	count, status := fmt.Sprint(*p.Count), string(p.Status)
	if p.Cost == nil {
		why := Printable(Obstacle(p.Obstacle, p.Conflict))
		if p.Status != run.Infeasible {
			why = "no plan was found (" + stopReason(p) + ")"
		}
		return []string{count, "", "", "", "", "", "", "", status, why}
	}
	if before.Cost != nil {
		change = signed(figure(p, beyond(before, *p.Cost)))
	}
	if p.Unserved != nil {
		served = spell.Share(1 - p.Unserved.Share)
	} else if anyUnserved {
		served = "100%"
	}
	if t := p.Travel; t != nil {
		mean, worst = spell.Distance(t.Mean, t.Unit), spell.Distance(t.Worst, t.Unit)
	}
	if p.Capacity != nil && !p.Capacity.Enforced {
		overloads = fmt.Sprint(overloaded(p.Capacity))
	}
	if p.PriceOfIgnoring != nil {
		price = signed(figure(p, p.PriceOfIgnoring.Extra))
		if p.PriceOfIgnoring.Broken != nil {
			price = "breaks a rule"
		}
	}
	if p.Status == run.Feasible && p.Proof != nil && p.Gap != nil {
		status = "gap " + formatGap(*p.Gap)
	}
	cost, sites := Cost(figure(p, *p.Cost)), siteChanges(before.Open, p.Open)
	return []string{count, cost, change, served, mean, worst, overloads, price, status, sites}
}

func signed(x float64) string {
	if x > 0 {
		return "+" + Cost(x)
	}
	return Cost(x)
}

// siteChanges names the sites that come and go, or counts them where they are many.
func siteChanges(before, after []string) string {
	const mostNamed = 5
	only := func(mark string, these, others []string) (names []string) {
		others = slices.Sorted(slices.Values(others))
		for _, name := range these {
			if _, shared := slices.BinarySearch(others, name); !shared {
				names = append(names, mark+listed(name))
			}
		}
		return names
	}
	come, gone := only("+", after, before), only("-", before, after)
	if len(come)+len(gone) > mostNamed {
		return fmt.Sprintf("%d come, %d go", len(come), len(gone))
	}
	return strings.Join(append(come, gone...), ", ")
}
