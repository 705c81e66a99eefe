package table

import (
	"cmp"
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
	unsettled *numbers       // the first column whose decimal mark nothing settles

	links       *pairs             // nil where costs come from coordinates
	preferences *pairs             // a matrix of preferences or scores, or nil
	places      map[Role]*nameList // the sites and the customers that have a table of their own
}

// read takes the tables through every step. Without a fault, its result still counts only if no step asked.
func (rd *reader) read(r io.Reader, name string, ties instance.Ties) *Result {
	rd.readTables(r, name)
	rd.checkMatched()
	rd.orientMatrices()
	rd.accountForColumns()
	for _, p := range rd.pairTables() {
		p.dropNoRoutes()
		if p.isMatrix() {
			p.accountForLines()
		}
		p.askAboutDirection()
		p.askAboutPreference()
		p.fillGaps()
		p.report()
	}
	f := rd.gatherFacts()
	f.askAboutDegrees()
	return f.newListMaker().build(ties)
}

func (rd *reader) close() {
	for _, file := range rd.files {
		_ = file.Close() // only read from
	}
}

func (rd *reader) readTables(r io.Reader, name string) {
	for _, role := range roles {
		if s := rd.openRole(role, r, name); s != nil {
			rd.addSheet(s)
		}
	}
	rd.checkSystems()
	for _, s := range rd.sheets {
		rd.readTable(s)
	}
	rd.accountForSheets()
	if rd.links == nil && (rd.places[Sites] == nil || rd.places[Customers] == nil && rd.preferences == nil) {
		refuse("without a table of links, both --sites and --customers are needed, with coordinates")
	}
	if wanted := rd.options.Sheets[""]; wanted != "" && !rd.sawBook {
		refuse("--sheet %s: no table is a workbook", wanted)
	}
}

func (rd *reader) addSheet(s *sheet) {
	s.checkSource()
	if len(s.head) == 0 {
		s.refuse(0, "the table is empty")
	}
	rd.sheets = append(rd.sheets, s)
}

func (rd *reader) readTable(s *sheet) {
	switch {
	case s.role == Sites, s.role == Customers:
		rd.places[s.role] = readPlaces(s)
	case s.role == Links && !s.looksLikeMatrix():
		rd.links = readLinks(s)
	case s.role == Links:
		rd.links = readMatrix(s)
	case rd.preferences != nil:
		refuse("give either --preferences or --scores, not both")
	default:
		rd.preferences = readMatrix(s)
	}
}

// sheetOf returns the table of one of some roles, or nil.
func (rd *reader) sheetOf(roles ...Role) *sheet {
	return cmp.Or(only(rd.sheets, func(s *sheet) bool { return slices.Contains(roles, s.role) })...)
}

func (rd *reader) pairTables() []*pairs {
	return only([]*pairs{rd.links, rd.preferences}, func(p *pairs) bool { return p != nil })
}

// nameLists returns all that name the sites or the customers, their own table first.
func (rd *reader) nameLists(roles ...Role) []*nameList {
	all := []*nameList{rd.places[Sites], rd.places[Customers]}
	for _, p := range rd.pairTables() {
		all = append(all, p.sites, p.customers)
	}
	return only(all, func(list *nameList) bool { return list != nil && slices.Contains(roles, list.role) })
}
