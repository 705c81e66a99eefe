package campaign

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"

	"uflh/benchmarks"
)

//go:embed page.html
var pageSource string

// page is what page.html shows.
type page struct {
	*benchmarks.Analysis
	Conclusion string
	Findings   []findings
	Tables     tables
	Plots      []*chart
	ByInstance [][]*chart
}

func writePage(w io.Writer, a *benchmarks.Analysis, overall []*chart, byInstance [][]*chart) error {
	// A chart is shown as an image, in which a browser runs nothing.
	image := func(c *chart) template.URL {
		return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(c.svg()))
	}
	functions := template.FuncMap{"image": image, "forPeople": table.forPeople, "hasMiss": hasMiss}
	layout, err := template.New(pageFile).Funcs(functions).Parse(pageSource)
	if err != nil {
		return err
	}
	p := page{a, conclusion(a), findingsOf(a), tablesOf(a), overall, byInstance}
	slices.Reverse(p.Findings) // errors first
	return layout.Execute(w, p)
}

func hasMiss(row []cell) bool { return slices.ContainsFunc(row, func(c cell) bool { return c.missed }) }
