package explain

import (
	"embed"
	"html/template"
	"io"
)

//go:embed web
var web embed.FS

// render writes the page of a template in web/. Styles and scripts go into it.
func render(w io.Writer, name string, s *scene, data any) error {
	words := s.words
	t, err := template.New(name).Funcs(template.FuncMap{
		"number": number, "count": count, "share": share, "plural": plural,
		"money": words.spell, "total": words.total, "change": words.change, "outcome": words.outcome,
		"say": words.say, "sell": words.sell, "rules": words.rules, "site": s.in.Site,
		"words": func() terms { return words }, "scene": func() *scene { return s },
		"style": inline[template.CSS], "script": inline[template.JS],
	}).ParseFS(web, "web/"+name, "web/parts.html", "web/panel.html", "web/map.html")
	if err != nil {
		return err
	}
	return t.Execute(w, data)
}

func inline[T ~string](name string) (T, error) {
	text, err := web.ReadFile("web/" + name)
	return T(text), err
}
