package screen

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/formats/result"
	"uflh/run"
)

const (
	newLine    = "\n             " // past the labels
	labelWidth = len(newLine) - 1
	lineWidth  = 79
	mostSites  = 100 // named on the screen
)

// Summary words a result for people, in a few lines whatever its size.
func Summary(doc *result.Document) string {
	var out strings.Builder
	line := func(label, text string) {
		if text != "" {
			fmt.Fprintf(&out, "%-*s%s\n", labelWidth, label, text)
		}
	}
	line("status", statusLine(doc))
	line("obstacle", Printable(doc.Obstacle))
	if doc.Cost != nil {
		line("cost", costLine(doc))
	}
	if doc.Proof != nil && doc.LowerBound != nil {
		line("lower bound", boundLine(doc.Proof))
	}
	if doc.Variables != nil {
		ones := slices.DeleteFunc(slices.Sorted(maps.Keys(doc.Variables)), func(name string) bool { return doc.Variables[name] == 0 })
		line("at 1", nameLines(ones, doc.Sites, "variable"))
		line("at 0", nameLines(doc.Open, doc.Sites, "variable"))
	} else if doc.Cost != nil {
		line("open", nameLines(doc.Open, doc.Sites, "site"))
		line("customers", customerLine(doc))
	}
	if doc.Proof != nil && (doc.Cost != nil || doc.Nodes > 0) {
		line("proof", proofLine(doc.Proof))
		line("done", doneLine(doc.Proof))
		line("warm start", startLine(doc.Proof))
	}
	if price := doc.PriceOfIgnoring; price != nil {
		line("classical", priceLines(price, doc.Sites))
	}
	if doc.Mismatches != nil && len(doc.Mismatches) == 0 {
		line("check", "the result matches the recount")
	} else if doc.Mismatches != nil {
		line("check", "FAILED")
	}
	if doc.Threads > 0 {
		line("time", fmt.Sprintf("%.3f s on %s", doc.Seconds, counted(int64(doc.Threads), "thread")))
	}
	return out.String()
}

func statusLine(doc *result.Document) string {
	if doc.StopReason == nil || *doc.StopReason == run.Proved {
		return string(doc.Status)
	}
	reason := map[run.StopReason]string{
		run.Converged: "the search found nothing better", run.GapReached: "within the gap asked for",
		run.TargetReached: "target reached", run.IterationLimit: "iteration limit", run.TimeLimit: "time limit",
		run.Interrupted: "interrupted", run.PartFinished: "this part is finished", run.PartsMissing: "parts are missing",
	}[*doc.StopReason]
	if doc.Status == run.Feasible {
		return fmt.Sprintf("feasible, not proved optimal (%s)", reason)
	}
	return fmt.Sprintf("%s (%s)", doc.Status, reason)
}

func costLine(doc *result.Document) string {
	if doc.Variables != nil {
		return Cost(*doc.Cost)
	}
	parts := fmt.Sprintf("fixed %s, service %s", Cost(*doc.FixedCost), Cost(*doc.ServiceCost))
	if *doc.UnservedCost != 0 {
		parts += ", unserved " + Cost(*doc.UnservedCost)
	}
	return fmt.Sprintf("%s (%s)", Cost(*doc.Cost), parts)
}

func boundLine(proof *result.Proof) string {
	if proof.Gap == nil {
		return Cost(*proof.LowerBound)
	}
	return fmt.Sprintf("%s (gap %s)", Cost(*proof.LowerBound), formatGap(*proof.Gap))
}

func nameLines(names []string, total int, noun string) string {
	text := fmt.Sprintf("%d of %s", len(names), counted(int64(total), noun))
	column, separator := labelWidth+len(text), ":"
	for _, name := range names[:min(len(names), mostSites)] {
		if name = Printable(name); strings.Contains(name, ",") {
			name = `"` + name + `"`
		}
		width := utf8.RuneCountInString(name)
		if column += 2 + width; column < lineWidth {
			text += separator + " " + name
		} else {
			text, column = text+separator+newLine+name, labelWidth+width
		}
		separator = ","
	}
	if more := len(names) - mostSites; more > 0 {
		text += fmt.Sprintf("%sand %d more, which --json and --output list", newLine, more)
	}
	return text
}

func customerLine(doc *result.Document) string {
	unserved := 0
	for _, visit := range doc.Assignment {
		if visit.Site == "" {
			unserved++
		}
	}
	text := fmt.Sprintf("%d served", doc.Customers-unserved)
	if unserved > 0 {
		text += fmt.Sprintf(", %d unserved", unserved)
	}
	if doc.TiedCustomers > 0 {
		text += fmt.Sprintf("; %d had ties (%s)", doc.TiedCustomers, doc.Rules.Ties)
	}
	return text
}

func proofLine(proof *result.Proof) string {
	text := fmt.Sprintf("built-in engine (%s)", proof.Kernel)
	if proof.Model != "" {
		text = "HiGHS on model " + proof.Model
	}
	if proof.RootBound != nil {
		text += ", root bound " + briefCost(*proof.RootBound)
	}
	text += ", " + counted(proof.Nodes, "node")
	if proof.ConfirmedByBuiltin != nil && *proof.ConfirmedByBuiltin {
		text += "; confirmed by the built-in engine"
	}
	return text
}

func startLine(proof *result.Proof) string {
	if proof.HeuristicCost == nil {
		return ""
	}
	text := Cost(*proof.HeuristicCost) + " from the search"
	switch {
	case proof.StartAccepted == nil:
		return text
	case *proof.StartAccepted:
		return text + ", taken by HiGHS"
	}
	return text + ", not taken by HiGHS"
}

func priceLines(price *result.Price, sites int) string {
	text := fmt.Sprintf("ignoring preferences promises %s but costs %s, ", Cost(price.PromisedCost), Cost(price.RealCost))
	text += briefCost(math.Abs(price.Extra)) + map[bool]string{false: " more", true: " less"}[price.Extra < 0]
	if !price.Proved {
		text += " (best found)"
	}
	return text + newLine + nameLines(price.Open, sites, "site")
}
