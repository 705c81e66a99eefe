package screen

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/formats/result"
	"uflh/internal/planfile"
	"uflh/internal/spell"
	"uflh/run"
)

// Sweep words a sweep for people: a row for each count, and what they have in common.
func Sweep(s *planfile.Sweep) string {
	var out strings.Builder
	line := labelled(&out)
	lowest := "cheapest"
	rows := [][]string{
		{"open", "cost", "change", "served", "mean trip", "worst", "overloads", "ignoring", "status", "sites"},
	}
	var before *result.Document
	var best *result.Document
	proved := true
	for _, p := range s.Plans {
		rows = append(rows, sweepRow(p, before))
		if *p.Count > p.Sites-p.Competitors && p.Status == run.Infeasible {
			break // and so are all the later ones
		}
		before = p
		if s.BestCount != nil && *p.Count == *s.BestCount {
			best = p
		}
		if p.Profit != nil {
			rows[0][1], lowest = measure(p), "best"
		}
		proved = proved && (p.Status == run.Optimal || p.Status == run.Infeasible)
	}
	if !slices.ContainsFunc(s.Plans, func(p *result.Document) bool { return p.Unserved != nil }) {
		for _, row := range rows[1:] {
			row[3] = ""
		}
	}
	out.WriteString(strings.Join(columns(rows, 2), "\n") + "\n\n")
	if best != nil {
		sites := best.Sites - best.Competitors
		line(lowest, nameLines(best.Open, sites, "site"))
		if !proved {
			line("", "as far as is known: not every count is proved")
		}
		line("every plan", nameLines(s.InEveryPlan, sites, "site"))
		line("capacity", capacityLines(best.Capacity))
		line("rules", ruleLines(best))
		baselineLines(line, best)
	}
	line("time", fmt.Sprintf("%.3f s", s.Seconds))
	return out.String()
}

// sweepRow gives a plan's sites and cost as changes from the one before, which may be nil.
func sweepRow(p *result.Document, before *result.Document) []string {
	var change, mean, worst, overloads, price string
	count, status, served := fmt.Sprint(*p.Count), string(p.Status), "100%"
	if p.Cost == nil {
		why := Printable(Obstacle(p.Obstacle, p.Conflict))
		if p.Status != run.Infeasible {
			why = "no plan was found (" + stopReason(p) + ")"
		}
		return []string{count, "", "", "", "", "", "", "", status, why}
	}
	var earlier []string
	if before != nil && before.Cost != nil {
		change, earlier = signed(sign(p)*(*p.Cost-*before.Cost)), before.Open
	}
	if p.Unserved != nil {
		served = spell.Share(1 - p.Unserved.Share)
	}
	if t := p.Travel; t != nil {
		mean, worst = spell.Distance(t.Mean, t.Unit), spell.Distance(t.Worst, t.Unit)
	}
	if p.Capacity != nil && !p.Capacity.Enforced {
		overloads = fmt.Sprint(overloaded(p.Capacity))
	}
	if p.PriceOfIgnoring != nil {
		price = signed(sign(p) * p.PriceOfIgnoring.Extra)
		if p.PriceOfIgnoring.Broken != nil {
			price = "breaks a rule"
		}
	}
	if p.Status == run.Feasible && p.Proof != nil && p.Gap != nil {
		status = "gap " + formatGap(*p.Gap)
	}
	figure, sites := Cost(sign(p)**p.Cost), siteChanges(earlier, p.Open)
	return []string{count, figure, change, served, mean, worst, overloads, price, status, sites}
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

// columns aligns a table to the right, apart from its last few columns, and leaves out
// those that have only a heading.
func columns(rows [][]string, left int) []string {
	lines := make([]string, len(rows))
	for c := range rows[0] {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[c] != "" }) {
			continue
		}
		width := 0
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[c]))
		}
		if c >= len(rows[0])-left {
			width = -width
		}
		for k, row := range rows {
			lines[k] += fmt.Sprintf("%*s  ", width, row[c])
		}
	}
	for k, line := range lines {
		lines[k] = strings.TrimRight(line, " ")
	}
	return lines
}
