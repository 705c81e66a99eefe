package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"uflh/formats/internal/geojson"
)

// reader is the state of one call of Load.
type reader struct {
	ctx       context.Context
	options   Options
	notes     []string
	warnings  []string
	questions []question

	files      []io.Closer
	book       *workbook      // the main file, if it is a workbook
	linksTitle string         // its sheet that holds the links
	sawBook    bool           // some file is a workbook
	mapped     []bool         // for each of options.Columns, whether a table had it
	layer      *geojson.Layer // the main file, if it is GeoJSON
	sheets     []*sheet       // all tables
	headers    []*header      // of those read so far
	decimals   decimals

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
		if s, err := rd.openRole(role, r, name); err != nil {
			return err
		} else if s != nil {
			rd.sheets = append(rd.sheets, s)
		}
	}
	for _, s := range rd.sheets {
		if err := rd.readTable(s); err != nil {
			return err
		}
	}
	if rd.links == nil && (rd.sites == nil || rd.customers == nil) {
		return errors.New("without a table of links, both --sites and --customers are needed, with coordinates")
	}
	if wanted := rd.options.Sheets[""]; wanted != "" && !rd.sawBook {
		return fmt.Errorf("--sheet %s: no table is a workbook", wanted)
	}
	var headings []string
	for _, h := range rd.headers {
		headings = append(headings, h.headings...)
	}
	for k, column := range rd.options.Columns {
		if !rd.mapped[k] {
			return fmt.Errorf("--columns %s=%s: no table that holds the %s has this heading%s",
				column.Field, column.Heading, column.Field.words(), nearestMatch(column.Heading, headings))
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
	case s.role == Links && !s.isMatrix():
		rd.links, err = readLinks(s)
	case s.role == Links:
		rd.links, err = readMatrix(s)
	case rd.tastes != nil:
		err = errors.New("give either --preferences or --scores, not both")
	default:
		rd.tastes, err = readMatrix(s)
	}
	return err
}

// sheetOf returns the table of a role, or nil.
func (rd *reader) sheetOf(role Role) *sheet {
	if k := slices.IndexFunc(rd.sheets, func(s *sheet) bool { return s.role == role }); k >= 0 {
		return rd.sheets[k]
	}
	return nil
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
