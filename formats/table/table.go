// Package table makes an instance of planners' spreadsheets: CSV, TSV and xlsx
// files as people save them.
//
// Costs come from a table of links with a row for each pair, from a wide matrix
// with row and column names, or from the coordinates in a table of sites and a
// table of customers. Those two tables also hold fixed costs, demands and rules.
//
// Encodings, separators, number spellings, title rows and headings are detected.
// Where a file could mean two things, [Read] fails with a message that names the
// place, the cause and the option that settles it. What it decided by itself, it
// reports in notes, which the user should see.
package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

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
	DistanceUnit string // "km", "mi", "m", "min", "h", "s" or ""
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
	if err := rd.readTables(r, name); err != nil {
		return nil, err
	}
	return rd.build(ties)
}

// reader is the state of one call of Read.
type reader struct {
	ctx      context.Context
	options  Options
	notes    []string
	warnings []string

	files       []io.Closer
	book        *workbook // the main file, if it is a workbook
	linksTitle  string    // its sheet that holds the links
	sawBook     bool      // some file is a workbook
	mapped      []bool    // for each of options.Columns, whether a table had it
	allHeadings []string  // of all tables so far

	links            *pairs    // nil where costs come from coordinates
	tastes           *pairs    // a matrix of preferences or scores, or nil
	sites, customers *nameList // from their own tables, or nil
}

func (rd *reader) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(rd.notes, note) {
		rd.notes = append(rd.notes, note)
	}
}

func (rd *reader) warnf(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(rd.warnings, warning) {
		rd.warnings = append(rd.warnings, warning)
	}
}

func (rd *reader) close() {
	for _, file := range rd.files {
		_ = file.Close() // only read from
	}
}

func (rd *reader) readTables(r io.Reader, name string) error {
	for _, role := range roles {
		s, err := rd.openRole(role, r, name)
		if err == nil && s != nil {
			err = rd.readTable(s)
		}
		if err != nil {
			return err
		}
	}
	if rd.links == nil && (rd.sites == nil || rd.customers == nil) {
		return errors.New("without a table of links, both --sites and --customers are needed, with coordinates")
	}
	if wanted := rd.options.Sheets[""]; wanted != "" && !rd.sawBook {
		return fmt.Errorf("--sheet %s: no table is a workbook", wanted)
	}
	for k, column := range rd.options.Columns {
		if !rd.mapped[k] {
			return fmt.Errorf("--columns %s=%s: no table that holds the %s has this heading%s",
				column.Field, column.Heading, column.Field.words(), nearestMatch(column.Heading, rd.allHeadings))
		}
	}
	return rd.orientMatrices()
}

func (rd *reader) readTable(s *sheet) (err error) {
	switch {
	case s.role == Sites:
		rd.sites, err = readPlaces(s)
	case s.role == Customers:
		rd.customers, err = readPlaces(s)
	case s.role == Links && !s.isWide():
		rd.links, err = readLinks(s)
	case s.role == Links:
		rd.links, err = readWide(s)
	case rd.tastes != nil:
		err = errors.New("give either --preferences or --scores, not both")
	default:
		rd.tastes, err = readWide(s)
	}
	return err
}

// quoted lists the first few texts for a message.
func quoted(texts []string) string {
	const most = 12
	var shown []string
	for _, text := range texts[:min(most, len(texts))] {
		shown = append(shown, fmt.Sprintf("%.60q", text))
	}
	if len(texts) > most {
		shown = append(shown, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(shown, ", ")
}
