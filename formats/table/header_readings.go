package table

import (
	"cmp"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// This file turns the ways in which columns could be read into the choices of a question.

// reading is one way to read some columns.
type reading []claim

// claim gives a field its columns, as FIELD=HEADING does. Without any it leaves the field out.
type claim struct {
	field   vocab.Field
	columns columns
}

func as(field vocab.Field, held ...column) reading { return reading{{field, held}} }

// eachAs returns a reading for each of the first few columns that could hold a field.
func eachAs(field vocab.Field, candidates columns) []reading {
	return each(upTo(candidates, 12), func(c column) reading { return as(field, c) })
}

// and adds a claim, unless that has no columns.
func (r reading) and(field vocab.Field, held ...column) reading {
	if len(held) == 0 {
		return r
	}
	return append(slices.Clip(r), claim{field, held})
}

// askAmong asks which reading is meant, and reads on with the first.
func (h *header) askAmong(doubt string, readings ...reading) {
	h.ask(h.row, doubt, each(readings, h.choice)...)
	h.assume(readings[0])
}

// assume reads on as if the options had given a reading.
func (h *header) assume(r reading) {
	for _, c := range r {
		for field, held := range h.fields {
			displaced := c.field.In(excluders[field]...) || slices.ContainsFunc(c.columns, held.contain)
			if displaced && !h.given[field] && len(c.columns) > 0 && c.field != vocab.Distance {
				delete(h.fields, field)
			}
		}
		h.fields[c.field], h.given[c.field] = c.columns, true
		h.columnOptions = append(h.columnOptions, &columnOption{table: h.role, field: c.field, matched: true})
	}
}

// assumed reports whether a question about the field is open.
func (h *header) assumed(field vocab.Field) bool {
	return slices.ContainsFunc(h.mappings(field), func(c *columnOption) bool { return c.heading == "" })
}

func (h *header) choice(r reading) choice {
	return whenColumns(strings.Join(each(r, claim.meaning), " and "), each(r, h.setting)...)
}

func (c claim) meaning() string {
	if len(c.columns) == 0 {
		return "there is no " + c.field.Words()
	}
	return say("%.120q %s", c.columns.sum(column.title), c.field.Meaning())
}

// setting returns FIELD=HEADING, in a form that can mean no other column, of this table or another.
func (h *header) setting(c claim) string {
	numbered := false
	headings := c.columns.sum(func(col column) string {
		text := col.heading
		if len(h.called(text)) != 1 || len(text) > 60 || strings.EqualFold(text, "none") ||
			strings.ContainsAny(text, ",=\n\r\t") || len(c.columns) > 1 && strings.ContainsAny(text, "+-") {
			text, numbered = say("#%d", col.number+1), true
		}
		return text
	})
	setting := say("%s=%s", c.field, cmp.Or(headings, "none"))
	// Sites and customers have coordinates of one kind, so one setting may serve both.
	common := c.field.IsAxis() && !vocab.Lat.Means(headings) && !vocab.Lon.Means(headings)
	shared := slices.ContainsFunc(h.sheets, func(other *sheet) bool {
		return other != h.sheet && (c.field == vocab.Ignore || c.field.In(fieldsOf[other.role]...)) &&
			(len(c.columns) == 0 || slices.ContainsFunc(c.columns, headed(other.hasHeading)))
	})
	if numbered || shared && !common {
		return say("%s.%s", h.role, setting)
	}
	return setting
}

func (s *sheet) hasHeading(heading string) bool {
	return slices.ContainsFunc(upTo(s.opening, headRows), func(r grid.Row) bool {
		return anyLabel(r.Cells, func(text string) bool { return vocab.Key(text) == vocab.Key(heading) })
	})
}
