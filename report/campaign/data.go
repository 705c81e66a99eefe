package campaign

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"io"
	"strings"

	"uflh/benchmarks"
	"uflh/internal/formula"
)

func (t table) writeCSV(w io.Writer) error {
	t = t.forPrograms()
	records := [][]string{spell(t.head, func(c cell) string { return c.key })}
	for _, row := range t.rows {
		records = append(records, spell(row, func(c cell) string {
			if c.isText {
				return formula.Guard(c.exact)
			}
			return c.exact
		}))
	}
	return csv.NewWriter(w).WriteAll(records)
}

// WriteJSON prints the analysis as one object. Its lists "summary", "instances" and
// "comparisons" hold the rows of the CSV files, with null for an undefined figure.
func WriteJSON(w io.Writer, a *benchmarks.Analysis) error {
	t := tablesOf(a)
	list := func(sentences []string) []string { return append([]string{}, sentences...) } // never null
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Schema      int                 `json:"schema"`
		Suite       string              `json:"suite"`
		Settings    benchmarks.Settings `json:"settings"`
		Runs        int                 `json:"runs"`
		Missing     int                 `json:"missing"`
		Errors      []string            `json:"errors"`
		Records     []string            `json:"records"`
		Notes       []string            `json:"notes"`
		Warnings    []string            `json:"warnings"`
		Summary     []json.RawMessage   `json:"summary"`
		Instances   []json.RawMessage   `json:"instances"`
		Comparisons []json.RawMessage   `json:"comparisons"`
	}{
		1, a.Results.Suite, a.Results.Settings, len(a.Results.Runs), a.Results.Missing(),
		list(a.Errors), list(a.Records), list(a.Notes), list(a.Warnings),
		t.summary.objects(), t.instances.objects(), t.comparisons.objects(),
	})
}

// objects keeps the columns in their order, which a map would not.
func (t table) objects() []json.RawMessage {
	objects := []json.RawMessage{}
	for _, row := range t.forPrograms().rows {
		members := spell(row, func(c cell) string {
			value := []byte(cmp.Or(c.exact, "null"))
			if c.isText {
				value, _ = json.Marshal(c.exact) // a string always can be
			}
			return `"` + c.key + `":` + string(value)
		})
		objects = append(objects, json.RawMessage("{"+strings.Join(members, ",")+"}"))
	}
	return objects
}
