package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"uflh/formats/internal/geojson"
	"uflh/instance"
)

// reader is the state of one call of Load.
type reader struct {
	ctx           context.Context
	options       Options
	columnOptions []*columnOption // and those that questions assume
	notes         []string
	questions     []question

	files     []io.Closer
	book      *workbook      // the main file, if it is a workbook
	sawBook   bool           // some file is a workbook
	mainLayer *geojson.Layer // the main file, if it is GeoJSON
	sheets    []*sheet       // all tables
	headers   []*header      // of those read so far
	decimals  decimals

	links            *pairs    // nil where costs come from coordinates
	tastes           *pairs    // a matrix of preferences or scores, or nil
	sites, customers *nameList // from their own tables, or nil
}

// read takes the tables through every step. Without a fault, its result still counts only if no step asked.
func (rd *reader) read(r io.Reader, name string, ties instance.Ties) (*Result, error) {
	if err := rd.readTables(r, name); err != nil {
		return nil, err
	}
	if err := rd.checkMatched(); err != nil {
		rd.questions = nil // a slip in a heading has raised them
		return nil, err
	}
	if err := rd.orientMatrices(); err != nil {
		return nil, err
	}
	rd.accountForColumns()
	for _, p := range rd.pairTables() {
		if err := p.dropNoRoutes(); err != nil {
			return nil, err
		}
		if p.wide {
			p.accountForLines()
		}
		p.askAboutDirection()
		p.askAboutPreference()
		if err := p.fillGaps(); err != nil {
			return nil, err
		}
		if err := p.report(); err != nil {
			return nil, err
		}
	}
	f, err := rd.gatherFacts()
	if err != nil {
		return nil, err
	}
	if err := rd.askAboutDegrees(f); err != nil {
		return nil, err
	}
	return rd.build(f, ties)
}

func (rd *reader) close() {
	for _, file := range rd.files {
		_ = file.Close() // only read from
	}
}

func (rd *reader) readTables(r io.Reader, name string) error {
	for _, role := range roles {
		s, err := rd.openRole(role, r, name)
		if err != nil {
			return err
		}
		if s != nil {
			rd.sheets = append(rd.sheets, s)
		}
	}
	if err := rd.checkSystems(); err != nil {
		return err
	}
	for _, s := range rd.sheets {
		if err := rd.readTable(s); err != nil {
			return err
		}
	}
	if err := rd.accountForSheets(); err != nil {
		return err
	}
	if rd.links == nil && (rd.sites == nil || rd.customers == nil && rd.tastes == nil) {
		return errors.New("without a table of links, both --sites and --customers are needed, with coordinates")
	}
	if wanted := rd.options.Sheets[""]; wanted != "" && !rd.sawBook {
		return fmt.Errorf("--sheet %s: no table is a workbook", wanted)
	}
	return nil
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

// tableOf returns the names in the table of sites or of customers, or nil.
func (rd *reader) tableOf(role Role) *nameList {
	return map[Role]*nameList{Sites: rd.sites, Customers: rd.customers}[role]
}

func (rd *reader) pairTables() []*pairs {
	return only([]*pairs{rd.links, rd.tastes}, func(p *pairs) bool { return p != nil })
}

// nameLists returns all that name the sites or the customers, their own table first.
func (rd *reader) nameLists(roles ...Role) []*nameList {
	all := []*nameList{rd.sites, rd.customers}
	for _, p := range rd.pairTables() {
		all = append(all, p.sites, p.customers)
	}
	return only(all, func(list *nameList) bool { return list != nil && slices.Contains(roles, list.role) })
}
