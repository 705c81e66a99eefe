package campaign

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"strings"

	"uflh/benchmarks"
)

//go:embed page.html
var pageSource string

// page is what page.html shows.
type page struct {
	Suite, Protocol                 string
	Versions, Machines              []string
	Findings                        []findings
	Summary, Comparisons, Instances pageTable
	Plots                           []pagePlot
	Galleries                       []gallery
}

type pageTable struct {
	Caption string
	Head    []pageCell
	Rows    []pageRow
}

type pageRow struct {
	Cells  []pageCell
	Missed bool // some run missed the reference
}

type pageCell struct {
	Text   string
	IsText bool
}

type pagePlot struct {
	Title, Caption string
	Source         template.URL
}

// gallery holds the plots of one instance.
type gallery struct {
	Instance string
	Plots    []pagePlot
}

func writePage(w io.Writer, a *benchmarks.Analysis, overall []*chart, byInstance [][]*chart) error {
	layout, err := template.New(Page).Parse(pageSource)
	if err != nil {
		return err
	}
	t := tablesOf(a)
	p := page{
		Suite: a.Results.Suite, Protocol: protocol(a.Results), Findings: findingsOf(a),
		Versions: a.Results.Versions(), Machines: a.Results.Machines(),
		Summary: t.summary.forPage(), Comparisons: t.comparisons.forPage(), Instances: t.instances.forPage(),
	}
	slices.Reverse(p.Findings) // errors first
	if p.Plots, err = embedded(overall); err != nil {
		return err
	}
	for k, in := range a.Instances {
		plots, err := embedded(byInstance[k])
		if err != nil {
			return err
		}
		p.Galleries = append(p.Galleries, gallery{in.Instance.Name, plots})
		for m, f := range in.Methods {
			p.Instances.Rows[k*len(in.Methods)+m].Missed = f.Hits < len(f.Scores)
		}
	}
	return layout.Execute(w, p)
}

func (t table) forPage() pageTable {
	t = t.forPeople()
	out := pageTable{Caption: t.caption, Rows: make([]pageRow, len(t.rows))}
	for k, head := range t.head {
		out.Head = append(out.Head, pageCell{head.heading, head.isText})
		for r, row := range t.rows {
			out.Rows[r].Cells = append(out.Rows[r].Cells, pageCell{row[k].shown, head.isText})
		}
	}
	return out
}

// embedded makes images of charts. A browser runs nothing in an image.
func embedded(charts []*chart) ([]pagePlot, error) {
	var plots []pagePlot
	for _, c := range charts {
		var svg strings.Builder
		if err := c.writeSVG(&svg); err != nil {
			return nil, err
		}
		source := "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(svg.String()))
		plots = append(plots, pagePlot{c.title, c.caption, template.URL(source)})
	}
	return plots, nil
}
