package table

import (
	"context"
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
	preferences      *pairs    // a matrix of preferences or scores, or nil
	sites, customers *nameList // from their own tables, or nil
}

// read takes the tables through every step. Without a fault, its result still counts only if no step asked.
func (rd *reader) read(r io.Reader, name string, ties instance.Ties) *Result {
	rd.readTables(r, name)
	rd.checkMatched()
	rd.orientMatrices()
	rd.accountForColumns()
	for _, p := range rd.pairTables() {
		p.dropNoRoutes()
		if p.wide {
			p.accountForLines()
		}
		p.askAboutDirection()
		p.askAboutPreference()
		p.fillGaps()
		p.report()
	}
	f := rd.gatherFacts()
	rd.askAboutDegrees(f)
	return rd.build(f, ties)
}

func (rd *reader) close() {
	for _, file := range rd.files {
		_ = file.Close() // only read from
	}
}

func (rd *reader) readTables(r io.Reader, name string) {
	for _, role := range roles {
		s := rd.openRole(role, r, name)
		if s != nil {
			rd.sheets = append(rd.sheets, s)
		}
	}
	rd.checkSystems()
	for _, s := range rd.sheets {
		rd.readTable(s)
	}
	rd.accountForSheets()
	if rd.links == nil && (rd.sites == nil || rd.customers == nil && rd.preferences == nil) {
		refuse("without a table of links, both --sites and --customers are needed, with coordinates")
	}
	if wanted := rd.options.Sheets[""]; wanted != "" && !rd.sawBook {
		refuse("--sheet %s: no table is a workbook", wanted)
	}
}

func (rd *reader) readTable(s *sheet) {
	switch {
	case s.role == Sites:
		rd.sites = readPlaces(s)
	case s.role == Customers:
		rd.customers = readPlaces(s)
	case s.role == Links && !s.isMatrix():
		rd.links = readLinks(s)
	case s.role == Links:
		rd.links = readMatrix(s)
	case rd.preferences != nil:
		refuse("give either --preferences or --scores, not both")
	default:
		rd.preferences = readMatrix(s)
	}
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
	return only([]*pairs{rd.links, rd.preferences}, func(p *pairs) bool { return p != nil })
}

// nameLists returns all that name the sites or the customers, their own table first.
func (rd *reader) nameLists(roles ...Role) []*nameList {
	all := []*nameList{rd.sites, rd.customers}
	for _, p := range rd.pairTables() {
		all = append(all, p.sites, p.customers)
	}
	return only(all, func(list *nameList) bool { return list != nil && slices.Contains(roles, list.role) })
}
