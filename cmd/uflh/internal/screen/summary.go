package screen

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/formats/result"
	"uflh/internal/spell"
	"uflh/run"
)

const (
	newLine    = "\n             " // past the labels
	labelWidth = len(newLine) - 1
	lineWidth  = 79
	mostSites  = 100 // named on the screen
	mostRules  = 12
)

// Summary words a result for people, in a few lines whatever its size.
func Summary(doc *result.Document) string {
	var out strings.Builder
	line := labelled(&out)
	line("status", statusLine(doc))
	line("obstacle", Printable(doc.Obstacle))
	line("conflict", conflictLines(doc))
	line("worst trip", worstLine(doc))
	bound := "lower bound"
	switch {
	case doc.Profit != nil && doc.Rules.Cover != nil:
		bound = "upper bound"
		line("covered", fmt.Sprintf("%s of demand, within %s", Cost(*doc.Profit), spell.Digits(*doc.Rules.Cover, 9)))
	case doc.Profit != nil:
		bound = "upper bound"
		line("profit", profitLine(doc))
	case doc.Cost != nil:
		line("cost", costLine(doc))
	}
	if doc.Proof != nil && doc.LowerBound != nil {
		line(bound, boundLine(doc))
	}
	if doc.Variables != nil {
		isZero := func(name string) bool { return doc.Variables[name] == 0 }
		ones := slices.DeleteFunc(slices.Sorted(maps.Keys(doc.Variables)), isZero)
		line("at 1", nameLines(ones, doc.Sites, "variable"))
		line("at 0", nameLines(doc.Open, doc.Sites, "variable"))
	} else if doc.Cost != nil {
		line("open", nameLines(doc.Open, doc.Sites-doc.Competitors, "site"))
		line("customers", customerLine(doc))
		line("travel", travelLine(doc.Travel))
		line("capacity", capacityLines(doc.Capacity))
		line("rules", ruleLines(doc))
	}
	baselineLines(line, doc)
	line("next best", alternativeLines(doc))
	if doc.Proof != nil && (doc.Cost != nil || doc.Nodes > 0) {
		line("proof", proofLine(doc.Proof, sign(doc)))
		line("done", doneLine(doc))
		line("warm start", startLine(doc.Proof, sign(doc)))
	}
	if price := doc.PriceOfIgnoring; price != nil {
		line("classical", priceLines(price, doc.Sites-doc.Competitors, sign(doc)))
	}
	if doc.Mismatches != nil && len(doc.Mismatches) == 0 {
		line("check", "the result matches the recount")
	} else if doc.Mismatches != nil {
		line("check", "FAILED")
	}
	if doc.Threads > 0 {
		line("time", fmt.Sprintf("%.3f s on %s", doc.Seconds, spell.Count(doc.Threads, "thread")))
	}
	return out.String()
}

// labelled returns a function that writes a text beside its label, and nothing for an empty text.
func labelled(out *strings.Builder) func(label, text string) {
	return func(label, text string) {
		if text != "" {
			fmt.Fprintf(out, "%-*s%s\n", labelWidth, label, text)
		}
	}
}

func statusLine(doc *result.Document) string {
	if doc.StopReason == nil || *doc.StopReason == run.Proved || doc.Cost == nil && *doc.StopReason == run.Converged {
		return string(doc.Status)
	}
	if doc.Status == run.Feasible {
		return fmt.Sprintf("feasible, not proved optimal (%s)", stopReason(doc))
	}
	return fmt.Sprintf("%s (%s)", doc.Status, stopReason(doc))
}

func stopReason(doc *result.Document) string {
	return map[run.StopReason]string{
		run.Converged: "the search found nothing better", run.GapReached: "within the gap asked for",
		run.TargetReached: "target reached", run.IterationLimit: "iteration limit", run.TimeLimit: "time limit",
		run.Interrupted: "interrupted", run.PartFinished: "this part is finished",
		run.PartsMissing: "parts are missing",
	}[*doc.StopReason]
}

func costLine(doc *result.Document) string {
	if doc.Variables != nil {
		return spell.Digits(*doc.Cost, 15) // a polynomial's value is no money
	}
	parts := fmt.Sprintf("fixed %s, service %s", Cost(*doc.FixedCost), Cost(*doc.ServiceCost))
	if *doc.UnservedCost != 0 {
		parts += ", unserved " + Cost(*doc.UnservedCost)
	}
	return fmt.Sprintf("%s (%s)", Cost(*doc.Cost), parts)
}

// sign is what turns a cost into the figure that a result speaks of: -1 for a profit.
func sign(doc *result.Document) float64 {
	if doc.Profit != nil {
		return -1
	}
	return 1
}

// measure names that figure.
func measure(doc *result.Document) string {
	switch {
	case doc.Rules.Cover != nil:
		return "covered"
	case doc.Profit != nil:
		return "profit"
	}
	return "cost"
}

func boundLine(doc *result.Document) string {
	text := Cost(sign(doc) * *doc.LowerBound)
	if doc.Variables != nil {
		text = spell.Digits(*doc.LowerBound, 15)
	}
	if doc.Gap == nil {
		return text
	}
	return fmt.Sprintf("%s (gap %s)", text, formatGap(*doc.Gap))
}

func nameLines(names []string, total int, noun string) string {
	return wrapped(fmt.Sprintf("%d of %s", len(names), spell.Count(total, noun)), listedAll(names))
}

func listedAll(names []string) (items []string) {
	for _, name := range names {
		items = append(items, listed(name))
	}
	return items
}

// listed spells a name for a list with commas.
func listed(name string) string {
	name = Printable(name)
	if strings.Contains(name, ",") {
		return `"` + name + `"`
	}
	return name
}

// wrapped puts a list after a text, in lines that fit beside the labels.
func wrapped(text string, items []string) string {
	column, separator := labelWidth+len(text), ":"
	for _, item := range items[:min(len(items), mostSites)] {
		width := utf8.RuneCountInString(item)
		column += 2 + width
		if column < lineWidth {
			text += separator + " " + item
		} else {
			text, column = text+separator+newLine+item, labelWidth+width
		}
		separator = ","
	}
	if more := len(items) - mostSites; more > 0 {
		text += fmt.Sprintf("%sand %d more, which --json and --output list", newLine, more)
	}
	return text
}

func proofLine(proof *result.Proof, sign float64) string {
	text := fmt.Sprintf("built-in engine (%s)", proof.Kernel)
	if proof.Model != "" {
		text = "HiGHS on model " + proof.Model
	}
	if proof.RootBound != nil {
		text += ", root bound " + Cost(sign**proof.RootBound)
	}
	text += ", " + spell.Count(proof.Nodes, "node")
	if proof.ConfirmedByBuiltin != nil && *proof.ConfirmedByBuiltin {
		text += "; confirmed by the built-in engine"
	}
	return text
}

func startLine(proof *result.Proof, sign float64) string {
	if proof.HeuristicCost == nil {
		return ""
	}
	text := Cost(sign**proof.HeuristicCost) + " from the search"
	switch {
	case proof.StartAccepted == nil:
		return text
	case *proof.StartAccepted:
		return text + ", taken by HiGHS"
	}
	return text + ", not taken by HiGHS"
}

func priceLines(price *result.Price, sites int, sign float64) string {
	verb, direction := "costs", "more"
	if sign < 0 {
		verb = "earns"
	}
	if (price.Extra < 0) != (sign < 0) {
		direction = "less"
	}
	text := fmt.Sprintf("ignoring preferences promises %s but %s %s, %s %s",
		Cost(sign*price.PromisedCost), verb, Cost(sign*price.RealCost), Cost(math.Abs(price.Extra)), direction)
	if !price.Proved {
		text += " (best found)"
	}
	text += newLine + nameLines(price.Open, sites, "site")
	if price.Broken != nil {
		text += newLine + breaks(price.Broken)
	}
	return text
}
