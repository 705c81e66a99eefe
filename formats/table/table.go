// Package table makes an instance of planners' spreadsheets: CSV, TSV and xlsx
// files as people save them.
//
// Costs come from a table of links with a row for each pair, from a wide matrix
// with row and column names, or from the coordinates in a table of sites and a
// table of customers. Those two tables also hold fixed costs, demands and rules.
//
// Encodings, separators, number spellings, title rows and headings are detected.
// Where files could mean two things, [Load] fails with one message that names each
// place, its cause and the option that settles it. What it decided by itself, it
// reports in notes and warnings, which the user should see.
//
// The package's files follow a table on its way in:
//
//   - open.go and source_*.go turn text, a workbook or GeoJSON into the rows of a sheet.
//   - layout*.go decide where the header is, and whether and how a table is a matrix.
//   - heading*.go decide what a heading means, and header*.go which column a field takes,
//     by the values in sample.go where headings leave a doubt.
//   - number*.go decide what number a cell holds.
//   - links.go, matrix.go and places.go read the rows, into pairs, names and attributes.
//   - build.go and lists*.go make the instance of those.
//   - questions.go and warnings*.go say what is unsettled or doubtful.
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
	Warnings []string // where that is probably not what was meant, with the flag that changes it

	Capacities []float64 // by site, +Inf for none; nil where no table has any
	Profit     bool      // the service costs are profits with their sign turned
	// Distance returns how far a customer is from a site on its list, or NaN if
	// that is not known. It is nil where the tables give no distances.
	Distance     func(customer, site int) float64
	DistanceUnit string   // "km", "mi", "m", "min", "h", "s" or ""
	Rate         *float64 // the cost of a unit of demand over a unit of distance; nil where costs are not just that
	Products     bool     // the sites' heading calls them products

	Totals map[string][]float64 // by heading in [Later], then by site; yes counts 1
	Groups map[string][]string  // likewise; "" for a site in no group
}

// Read is [Load] for the instance alone. The warnings follow the notes.
func Read(ctx context.Context, r io.Reader, name string, options Options, ties instance.Ties) (*instance.Instance, []string, error) {
	result, err := Load(ctx, r, name, options, ties)
	if err != nil {
		return nil, nil, err
	}
	return result.Instance, append(result.Notes, result.Warnings...), nil
}

// Load makes an instance of the links or cost matrix in r, which messages call
// name, and of the tables in options.Files. Where costs come from coordinates, r is nil.
func Load(ctx context.Context, r io.Reader, name string, options Options, ties instance.Ties) (*Result, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	rd := &reader{ctx: ctx, options: options, mapped: make([]bool, len(options.Columns))}
	defer rd.close()
	var result *Result
	err := rd.readTables(r, name)
	if err == nil {
		result, err = rd.build(ties)
	}
	if err := rd.unsettled(err); err != nil {
		return nil, err
	}
	return result, nil
}
