package table

import (
	"slices"
	"strings"

	"uflh/formats/internal/grid"
)

// column is a heading, with what the first rows hold below it.
type column struct {
	*grid.Sample
	number  int // from 0
	heading string
	minus   bool // in a sum, it is subtracted
}

type columns []column

func columnOf(header grid.Row, body []grid.Row, number int) column {
	return column{Sample: grid.SampleOf(body, number), number: number, heading: header.At(number).Text}
}

// title returns the heading, or the column's number where that is blank.
func (c column) title() string {
	if c.heading == "" {
		return say("#%d", c.number+1)
	}
	return c.heading
}

// String names the column in a message.
func (c column) String() string { return say("%.60q", c.title()) }

func (cs columns) String() string { return quoted(each(cs, column.title)) }

func (c column) label() string { return " in column " + c.String() }

func (c column) sign() float64 {
	if c.minus {
		return -1
	}
	return 1
}

func (cs columns) contain(c column) bool {
	return slices.ContainsFunc(cs, func(other column) bool { return other.number == c.number })
}

func (cs columns) without(c column) columns {
	return only(cs, func(other column) bool { return other.number != c.number })
}

// mention reports whether some heading passes a test.
func (cs columns) mention(ok func(heading string) bool) bool {
	return slices.ContainsFunc(cs, headed(ok))
}

// sum spells the columns as --columns does: "rent+staff", or "price-cost".
func (cs columns) sum(name func(column) string) string {
	var text string
	for _, c := range cs {
		if c.minus {
			text += "-" + name(c)
		} else {
			text += "+" + name(c)
		}
	}
	return strings.TrimPrefix(text, "+")
}

// headed makes a test of columns of a test of headings.
func headed(ok func(heading string) bool) func(column) bool {
	return func(c column) bool { return ok(c.heading) }
}
