package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"uflh/formats/internal/vocab"
)

// columnOption is one FIELD=HEADING of [Options.Columns].
type columnOption struct {
	table   Role // "" for every table that has the heading
	field   vocab.Field
	heading string
	matched bool // some table has the heading
}

func (c *columnOption) isFor(role Role) bool { return c.table == "" || c.table == role }

func (c *columnOption) isNone() bool { return strings.EqualFold(c.heading, "none") }

// term is one heading of an option that joins several.
type term struct {
	heading string
	minus   bool
}

// terms splits a sum such as "rent+staff" or "price-cost", or a name such as "City+State",
// unless a table has the whole as a heading.
func (c *columnOption) terms(exists func(heading string) bool) (terms []term) {
	switch {
	case c.isNone() || c.heading == "":
		return nil
	case exists(c.heading), !c.field.AddsUp() &&
		!c.field.In(vocab.Site, vocab.Customer, vocab.Name, vocab.Ignore, vocab.Keep):
		return []term{{heading: c.heading}}
	}
	for part := range strings.SplitSeq(c.heading, "+") {
		if exists(part) || !c.field.AddsUp() {
			terms = append(terms, term{heading: part})
			continue
		}
		for k, heading := range strings.Split(part, "-") {
			terms = append(terms, term{heading, k > 0})
		}
	}
	return terms
}

func parseColumns(list string) (options []*columnOption, err error) {
	if list == "" {
		return nil, nil
	}
	for item := range strings.SplitSeq(list, ",") {
		name, heading, ok := strings.Cut(item, "=")
		if !ok && len(options) > 0 { // a comma inside a heading
			options[len(options)-1].heading += "," + item
			continue
		}
		c := &columnOption{heading: strings.TrimSpace(heading)}
		if role, rest, ok := strings.Cut(name, "."); ok {
			c.table, name = Role(vocab.Key(role)), rest
		}
		c.field = cmp.Or(vocab.FieldCalled(name), vocab.Field(name))
		switch {
		case c.heading == "":
			return nil, fmt.Errorf("--columns: %q is not of the form FIELD=HEADING", item)
		case c.table != "" && !slices.Contains(roles, c.table):
			return nil, fmt.Errorf("--columns: %q is not one of links, sites, customers", c.table)
		case c.field.In(vocab.Ignore, vocab.Keep):
		case (c.table == Preferences || c.table == Scores) && c.field.In(lineFields...):
		case !c.field.In(fieldsOf[c.table]...):
			return nil, fmt.Errorf("--columns: %q is not one of %s", c.field, join(fieldsOf[c.table]))
		}
		options = append(options, c)
	}
	return options, nil
}

// mappings returns the options for a field of this table. Those that name the table come first.
func (s *sheet) mappings(field vocab.Field) []*columnOption {
	found := only(s.columnOptions, func(c *columnOption) bool { return c.field == field && c.isFor(s.role) })
	return first(found, func(c *columnOption) bool { return c.table != "" })
}

// settled reports whether the options speak of any of the fields, or make it needless. That settles all doubt about it.
func (rd *reader) settled(fields ...vocab.Field) bool {
	o := &rd.options
	return slices.ContainsFunc(fields, func(f vocab.Field) bool {
		return slices.ContainsFunc(rd.columnOptions, func(c *columnOption) bool { return c.field == f }) ||
			f == vocab.FixedCost && o.FixedCost != nil || f == vocab.Capacity && o.Later.Capacities ||
			f.In(vocab.FixedCost, vocab.UnitCost, vocab.UnitProfit) && o.Later.Cover ||
			f.In(vocab.UnservedCost, vocab.UnservedRate) && (o.Later.Unserved || o.UnservedRate != nil)
	})
}

// checkMatched refuses an option whose heading no table has.
func (rd *reader) checkMatched() {
	for _, c := range rd.columnOptions {
		if c.matched || c.isNone() {
			continue
		}
		var headings []string
		for _, h := range rd.headers {
			headings = append(headings, each(h.all, column.title)...)
		}
		rd.questions = nil // a slip in a heading has raised them
		refuse("--columns %s=%s: no table that could hold this field has the heading%s",
			c.field, c.heading, nearestMatch(c.heading, headings))
	}
}

func join[S ~string](words []S) string {
	return strings.Join(each(words, func(word S) string { return string(word) }), ", ")
}
