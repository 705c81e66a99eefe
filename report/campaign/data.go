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
	records := [][]string{spell(t.Head, func(c cell) string { return c.key })}
	for _, row := range t.Rows {
		records = append(records, spell(row, func(c cell) string {
			if c.IsText {
				return formula.Guard(c.exact)
			}
			return c.exact
		}))
	}
	return csv.NewWriter(w).WriteAll(records)
}

func writeJSON(w io.Writer, a *benchmarks.Analysis) error {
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
		Conclusion  string              `json:"conclusion"`
		Errors      []string            `json:"errors"`
		Records     []string            `json:"records"`
		Notes       []string            `json:"notes"`
		Warnings    []string            `json:"warnings"`
		Summary     []json.RawMessage   `json:"summary"`
		Instances   []json.RawMessage   `json:"instances"`
		Comparisons []json.RawMessage   `json:"comparisons"`
	}{
		1, a.Results.Suite, a.Results.Settings, len(a.Results.Runs), a.Results.Missing, conclusion(a),
		list(a.Errors), list(a.Records), list(a.Notes), list(a.Warnings),
		t.Summary.objects(), t.Instances.objects(), t.Comparisons.objects(),
	})
}

// objects keeps the columns in their order, which a map would not.
func (t table) objects() []json.RawMessage {
	objects := []json.RawMessage{}
	for _, row := range t.forPrograms().Rows {
		members := spell(row, func(c cell) string {
			value := []byte(cmp.Or(c.exact, "null"))
			if c.IsText {
				value, _ = json.Marshal(c.exact) // a string always can be
			}
			return `"` + c.key + `":` + string(value)
		})
		objects = append(objects, json.RawMessage("{"+strings.Join(members, ",")+"}"))
	}
	return objects
}
