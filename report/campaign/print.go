package campaign

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"uflh/benchmarks"
)

// mostFindings is how many findings of one kind the text shows. The page has all.
const mostFindings = 20

// Print writes the tables, the conclusion and the findings: for a terminal, with the most important
// last, or as one JSON object. The object's lists "summary", "instances" and "comparisons" hold the rows
// of the CSV files, with null for an undefined figure.
func Print(w io.Writer, a *benchmarks.Analysis, asJSON bool) error {
	r := newReport(a)
	if asJSON {
		return r.printJSON(w)
	}
	out := bufio.NewWriter(w)
	for _, t := range []table{r.ByInstance, r.Pairs, r.Summary} {
		if len(t.Rows) > 1 {
			fmt.Fprintf(out, "%s\n\n%s\n", t.Caption, joinRows(t.ForPeople().aligned(""), "%s", "  "))
		}
	}
	fmt.Fprintf(out, "%s\n%s\n", a.Protocol, r.Conclusion)
	list := func(label string, sentences []string) {
		for _, sentence := range sentences[:min(len(sentences), mostFindings)] {
			fmt.Fprintf(out, "%s: %s\n", label, sentence)
		}
		if more := len(sentences) - mostFindings; more > 0 {
			fmt.Fprintf(out, "%s: %d more are in %s.\n", label, more, pageFile)
		}
	}
	list("note", a.Notes)
	list("record", a.Records)
	list("error", a.Errors)
	return out.Flush()
}

func (r *report) printJSON(w io.Writer) error {
	list := func(sentences []string) []string { return append([]string{}, sentences...) } // never null
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Schema      int                 `json:"schema"`
		Suite       string              `json:"suite"`
		Settings    benchmarks.Settings `json:"settings"`
		Runs        int                 `json:"runs"`
		Missing     int                 `json:"missing"`
		Conclusion  string              `json:"conclusion"`
		Errors      []string            `json:"errors"`
		Records     []string            `json:"records"`
		Notes       []string            `json:"notes"`
		Warnings    []string            `json:"warnings"`
		Summary     table               `json:"summary"`
		Instances   table               `json:"instances"`
		Comparisons table               `json:"comparisons"`
	}{
		1, r.Results.Suite, r.Results.Settings, len(r.Results.Runs), r.Results.Missing, r.Conclusion,
		list(r.Errors), list(r.Records), list(r.Notes), list(r.Warnings), r.Summary, r.ByInstance, r.Pairs,
	})
}
