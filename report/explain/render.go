package explain

import (
	"embed"
	"html/template"
	"io"
	"strings"
)

//go:embed web
var web embed.FS

// terms word the amounts of a page: as costs, or with their signs turned as profits.
type terms struct {
	money
	profit bool
}

// outcome turns a cost into the figure that the page speaks of.
func (t terms) outcome(cost float64) float64 {
	if t.profit {
		return 0 - cost
	}
	return cost
}

func (t terms) total(cost float64) string { return t.spell(t.outcome(cost)) }

func (t terms) change(cost float64) string { return t.signed(t.outcome(cost)) }

func (t terms) say(ofCost, ofProfit string) string {
	if t.profit {
		return ofProfit
	}
	return ofCost
}

// render writes the page of a template in web/. Styles and scripts go into it.
func render(w io.Writer, name string, words terms, data any) error {
	t, err := template.New(name).Funcs(template.FuncMap{
		"number": number, "count": count, "share": share, "plural": plural,
		"money": words.spell, "total": words.total, "change": words.change, "outcome": words.outcome, "say": words.say,
		"style": inline[template.CSS], "script": inline[template.JS],
	}).ParseFS(web, "web/"+name, "web/parts.html", "web/map.html")
	if err != nil {
		return err
	}
	return t.Execute(w, data)
}

func inline[T ~string](names ...string) (T, error) {
	var all strings.Builder
	for _, name := range names {
		text, err := web.ReadFile("web/" + name)
		if err != nil {
			return "", err
		}
		all.Write(text)
	}
	return T(all.String()), nil
}
