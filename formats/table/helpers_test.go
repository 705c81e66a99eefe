package table_test

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/testkit"
)

// input is the contents of some tables, with the options to read them by.
type input struct {
	links, sites, customers, preferences, scores string
	columns                                      string
	options                                      table.Options
	dir                                          string // for the files; default a new one
}

// read returns the instance, with the notes and then the warnings.
func (c input) read(t *testing.T) (*instance.Instance, []string, error) {
	t.Helper()
	result, err := c.load(t)
	if err != nil {
		return nil, nil, err
	}
	return result.Instance, append(result.Notes, result.Warnings...), nil
}

func (c input) load(t *testing.T) (*table.Result, error) {
	t.Helper()
	options := c.options
	options.Files = map[table.Role]string{}
	for role, content := range map[table.Role]string{
		table.Sites: c.sites, table.Customers: c.customers, table.Preferences: c.preferences, table.Scores: c.scores,
	} {
		if content != "" {
			if c.dir == "" {
				c.dir = t.TempDir()
			}
			options.Files[role] = filepath.Join(c.dir, string(role)+".csv")
			if err := os.WriteFile(options.Files[role], []byte(content), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	if c.columns != "" {
		options.Columns = testkit.Must(table.ParseColumns(c.columns))
	}
	var r io.Reader
	if c.links != "" {
		r = strings.NewReader(c.links)
	}
	return table.Load(t.Context(), r, "links.csv", options, instance.Optimistic)
}

// describe spells an instance: "site=fixed cost …; customer: site=cost …; …".
func describe(in *instance.Instance) string {
	var sites []string
	for i := range in.Sites() {
		site := in.Site(i)
		sites = append(sites, fmt.Sprintf("%s=%.10g%s", site.Name, site.FixedCost, [...]string{"", "(open)", "(closed)"}[site.State]))
	}
	text := strings.Join(sites, " ")
	for j := range in.Customers() {
		text += "; " + in.Customer(j).Name + ":"
		sites, costs := in.List(j)
		for k, i := range sites {
			text += fmt.Sprintf(" %s=%.10g", in.Site(int(i)).Name, costs[k])
		}
		if cost := in.Customer(j).UnservedCost; cost != nil {
			text += fmt.Sprintf(" else %g", *cost)
		}
	}
	return text
}

// check is an input with the instance that it gives, or with a part of its error.
type check struct {
	input
	want, note, fails string
	warns             string // a part of the warnings; "" for none
}

func runChecks(t *testing.T, checks map[string]check) {
	t.Helper()
	for name, c := range checks {
		t.Run(name, func(t *testing.T) {
			var in *instance.Instance
			var notes, warnings []string
			result, err := c.load(t)
			if err == nil {
				in, notes, warnings = result.Instance, result.Notes, result.Warnings
			}
			switch {
			case err != nil && (c.fails == "" || !strings.Contains(err.Error(), c.fails)):
				t.Fatalf("got the error %v\nwant %s", err, cmp.Or(c.fails, c.want))
			case err == nil && describe(in) != c.want:
				t.Fatalf("got  %s\nwant %s", describe(in), cmp.Or(c.fails, c.want))
			case err == nil && !strings.Contains(strings.Join(notes, "\n"), c.note):
				t.Fatalf("the notes %q lack %q", notes, c.note)
			case (c.warns == "") != (warnings == nil) || !strings.Contains(strings.Join(warnings, "\n"), c.warns):
				t.Fatalf("got the warnings %q, want %q", warnings, c.warns)
			}
		})
	}
}

func links(content string) input { return input{links: content} }
