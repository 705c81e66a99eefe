package campaign

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"
)

//go:embed page.html
var pageSource string

func (r *report) writePage(w io.Writer) error {
	layout, err := template.New(pageFile).Funcs(template.FuncMap{
		"overallCharts": overallCharts, "instanceCharts": instanceCharts,
		"hasMiss": func(row []cell) bool { return slices.ContainsFunc(row, func(c cell) bool { return c.missed }) },
		"image": func(c *chart) template.URL { // in which a browser runs nothing
			return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(c.svg())))
		},
	}).Parse(pageSource)
	if err != nil {
		return err
	}
	return layout.Execute(w, r)
}
