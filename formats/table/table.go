// Package table makes an instance of planners' spreadsheets: CSV, TSV and xlsx
// files as people save them.
//
// Costs come from a table of links with a row for each pair, from a wide matrix
// with row and column names, or from the coordinates in a table of sites and a
// table of customers. Those two tables also hold fixed costs, demands and rules.
//
// Encodings, separators, number spellings, title rows and headings are detected.
// What the reader decided, it says in notes, which the user should see. Where files could
// mean two things, [Load] fails with one message that lists each question and its answers.
//
// The package's files follow a table on its way in:
//
//   - questions.go says how a reading ends: it is used, asked about or refused.
//   - reader.go has the steps, in order.
//   - open.go, workbook.go and source_*.go turn text, a workbook or GeoJSON into the rows of a sheet.
//   - layout*.go decide where the header is, and whether and how a table is a matrix.
//   - roles.go decides what a heading means, and header*.go which column a field takes. Where that is in
//     doubt, header_readings.go makes a question of the ways to read the columns.
//   - number*.go settle a column's decimal mark and unit.
//   - links.go, matrix.go and places.go read the rows, into pairs, names and attributes.
//   - *leftover*.go, matrix_lines.go, pairs_*.go and degrees.go account for what is left, by its values.
//   - facts.go, rules.go, distances.go, lists.go and build.go make the instance.
//
// Package grid has the cells and their numbers, and package vocab the fields and the words for them.
package table

import (
	"context"
	"io"

	"uflh/instance"
)

// Result is an instance, with what else its tables say.
type Result struct {
	Instance *instance.Instance
	Notes    []string // how the tables were read, one sentence each

	Profit bool // the service costs are profits with their sign turned
	// Distance returns how far a customer is from a site on its list, or NaN if
	// that is not known. It is nil where the tables give no distances.
	Distance     func(customer, site int) float64
	DistanceUnit string   // "km", "mi", "m", "min", "h", "s" or ""
	Rate         *float64 // the cost of a unit of demand over a unit of distance; nil where costs are not just that
	Products     bool     // the sites' heading calls them products

	Totals map[string][]float64 // by heading in [Later], then by site; yes counts 1
	Groups map[string][]string  // likewise; "" for a site in no group
}

// Read is [Load] for the instance and the notes.
func Read(ctx context.Context, r io.Reader, name string, options Options, ties instance.Ties,
) (*instance.Instance, []string, error) {
	result, err := Load(ctx, r, name, options, ties)
	if err != nil {
		return nil, nil, err
	}
	return result.Instance, result.Notes, nil
}

// Load makes an instance of the links or cost matrix in r, which messages call
// name, and of the tables in options.Files. Where costs come from coordinates, r is nil.
func Load(ctx context.Context, r io.Reader, name string, options Options, ties instance.Ties) (*Result, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	columns, err := parseColumns(options.Columns)
	if err != nil {
		return nil, err
	}
	rd := &reader{ctx: ctx, options: options, columnOptions: columns, places: map[Role]*nameList{}}
	defer rd.close()
	return rd.decide(func() *Result { return rd.read(r, name, ties) })
}
