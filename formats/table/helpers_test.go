package table_test

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"uflh/formats/table"
	"uflh/instance"
)

// input is the contents of some tables, with the options to read them by.
type input struct {
	links, sites, customers, preferences, scores string
	columns                                      string
	options                                      table.Options
	dir                                          string // for the files; default a new one
}

// read returns the instance, with the notes.
func (c input) read(t *testing.T) (*instance.Instance, []string, error) {
	t.Helper()
	result, err := c.load(t)
	if err != nil {
		return nil, nil, err
	}
	return result.Instance, result.Notes, nil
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
	options.Columns = c.columns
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
		if site.Competitor {
			sites[i] = site.Name + "(rival)"
		}
		if site.Capacity != nil || site.MinLoad > 0 {
			sites[i] += fmt.Sprintf("[%g..%g]", site.MinLoad, *cmp.Or(site.Capacity, new(math.Inf(1))))
		}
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
}

func runChecks(t *testing.T, checks map[string]check) {
	t.Helper()
	for name, c := range checks {
		t.Run(name, func(t *testing.T) {
			var in *instance.Instance
			var notes []string
			result, err := c.load(t)
			if err == nil {
				in, notes = result.Instance, result.Notes
			}
			switch {
			case err != nil && (c.fails == "" || !strings.Contains(err.Error(), c.fails)):
				t.Fatalf("got the error %v\nwant %s", err, cmp.Or(c.fails, c.want))
			case err == nil && describe(in) != c.want:
				t.Fatalf("got  %s\nwant %s", describe(in), cmp.Or(c.fails, c.want))
			case err == nil && !strings.Contains(strings.Join(notes, "\n"), c.note):
				t.Fatalf("the notes %q lack %q", notes, c.note)
			}
		})
	}
}

func links(content string) input { return input{links: content} }
