package screen

import (
	"fmt"
	"math"
	"strings"

	"uflh/formats/result"
	"uflh/internal/spell"
	"uflh/run"
)

// baselineLines words today's plan, and the way from it to the result's.
func baselineLines(line func(label, text string), doc *result.Document) {
	b := doc.Baseline
	if b == nil {
		return
	}
	today := spell.Count(len(b.Open), "site")
	if b.Cost != nil {
		today += fmt.Sprintf(", %s %s", measure(doc), Cost(sign(doc)**b.Cost))
	}
	if b.Travel != nil {
		today += "; travel " + travelLine(b.Travel)
	}
	line("baseline", today)
	if len(b.Broken) > 0 {
		line("", breaks(b.Broken))
	}
	if b.CustomersMoved == nil {
		return
	}
	moved := fmt.Sprintf("%d of %s moved", *b.CustomersMoved, spell.Count(doc.Customers, "customer"))
	line("against it", savingText(doc)+moved)
	if len(b.Opened) > 0 {
		line("", wrapped("opens", listedAll(b.Opened)))
	}
	if len(b.Closed) > 0 {
		line("", wrapped("closes", listedAll(b.Closed)))
	}
}

func breaks(rules []string) string {
	return wrapped("breaks "+spell.Count(len(rules), "rule"), listedAll(rules))
}

func savingText(doc *result.Document) string {
	b := doc.Baseline
	if b.Saving == nil {
		return ""
	}
	amount := Cost(math.Abs(*b.Saving))
	if *b.Cost != 0 {
		amount += " (" + formatGap(math.Abs(*b.Saving / *b.Cost)) + ")"
	}
	switch {
	case doc.Profit != nil && *b.Saving < 0:
		return "loses " + amount + "; "
	case doc.Profit != nil:
		return "gains " + amount + "; "
	case *b.Saving < 0:
		return "costs " + amount + " more; "
	}
	return "saves " + amount + "; "
}

// alternativeLines has a row for each of the next-best plans, with its sites as changes from the best.
func alternativeLines(doc *result.Document) string {
	switch {
	case doc.Alternatives == nil || doc.Cost == nil:
		return ""
	case len(doc.Alternatives) == 0:
		return "none was found"
	}
	rows := [][]string{{measure(doc), "change", "status", "sites"}}
	for _, other := range doc.Alternatives {
		status := string(other.Status)
		if other.Status != run.Optimal && other.LowerBound != nil {
			status = "gap " + formatGap(run.Gap(other.Cost, *other.LowerBound))
		}
		change := signed(sign(doc) * (other.Cost - *doc.Cost))
		rows = append(rows, []string{Cost(sign(doc) * other.Cost), change, status, siteChanges(doc.Open, other.Open)})
	}
	return someLines(columns(rows, 2), 1+mostSites)
}

// worstLine gives the longest trip, where that is the objective.
func worstLine(doc *result.Document) string {
	if doc.WorstDistance == nil || doc.Travel == nil {
		return ""
	}
	spelt := func(distance float64) string {
		return strings.TrimSpace(spell.Digits(distance, 6) + " " + doc.Travel.Unit)
	}
	text := spelt(*doc.WorstDistance) + ", by " + listed(doc.Travel.Farthest)
	switch {
	case doc.WorstBound == nil:
		return text
	case *doc.WorstBound >= *doc.WorstDistance:
		return text + "; no plan has a shorter one"
	}
	return text + "; no plan's is below " + spelt(*doc.WorstBound)
}
