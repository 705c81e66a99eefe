package formats

import (
	"fmt"
	"slices"
	"strings"

	"uflh/instance"
	"uflh/internal/valid"
)

// The Sobolev Institute's library has two layouts. Both give a line for each pair of a site and a customer that
// may go there, and pairs without a line are forbidden.

// sobolevList is what the lines have said of one customer.
type sobolevList struct {
	links  []instance.Link
	line   int      // of its last link
	demand *float64 // nil where its lines give none
	uneven bool     // its lines give different demands
}

// sobolevFile is a file in either layout.
type sobolevFile struct {
	*parser
	site  instance.Site // as every site is
	lists []sobolevList
}

func readSobolev(p *parser) *instance.Instance {
	f := sobolevFile{parser: p}
	if isOneOf(string(p.Peek()), "code", "dimension") {
		return f.readWithFixedCost()
	}
	return f.readWithRanks()
}

// readWithRanks reads p, then lines of "site customer cost rank". Exactly p sites open.
func (f *sobolevFile) readWithRanks() *instance.Instance {
	open := f.Count("p, the number of sites to open", 1, valid.MaxSites)
	if f.SameLine() {
		f.Expected("the end of the line after p, the number of sites to open")
	}
	for f.More() {
		list, link, rank := f.readLine(valid.MaxSites, "rank")
		link.Preference = rank
		list.links = append(list.links, link)
	}
	if open > f.sites {
		f.FailAt(1, fmt.Errorf("%d sites are to open, but the lines name only %d", open, f.sites))
	}
	f.noteOnce(fmt.Sprintf("read in the Sobolev Institute's layout: lines of site, customer, cost and rank, "+
		"1 being best; exactly %d sites open", open))
	f.addAll()
	return f.buildWith(instance.Rules{MinOpen: &open, MaxOpen: &open})
}

// readWithFixedCost reads the header, then lines of "site customer cost", perhaps with a demand.
func (f *sobolevFile) readWithFixedCost() *instance.Instance {
	if f.Keyword("code") {
		f.SkipLine()
	}
	hasCapacity := f.readHeadings("Dimension Fixed Cost", "Capacity")
	f.sites = f.Count("the dimension", 1, valid.MaxSites)
	f.site.FixedCost = f.numberOnLine("the fixed cost")
	if hasCapacity {
		f.capacities = slices.Repeat([]float64{f.numberOnLine("the capacity")}, f.sites)
		f.site.Capacity = f.capacityOf(0)
		f.noteCapacities()
	}
	last := ""
	if f.readHeadings("Facility Client Transportation Cost", "Demand") {
		last = "demand"
	}
	if f.OK() {
		f.lists = make([]sobolevList, f.sites)
	}
	for f.More() {
		list, link, demand := f.readLine(f.sites, last)
		list.links = append(list.links, link)
		if last != "" {
			list.uneven = list.uneven || list.demand != nil && *list.demand != demand
			list.demand = &demand
		}
	}
	f.noteOnce("read in the Sobolev Institute's layout: one fixed cost, then lines of site, customer and cost")
	if slices.ContainsFunc(f.lists, func(list sobolevList) bool { return list.uneven }) {
		f.dropDemands()
	}
	f.addAll()
	return f.build()
}

// dropDemands is for files in which a customer's demand depends on the site. No cost depends on it.
func (f *sobolevFile) dropDemands() {
	if f.options.EnforceCapacities {
		f.Failf("the capacities cannot be enforced, as a customer's demand depends on the site")
	}
	f.noteOnce("the demands are ignored, as they depend on the site")
	f.capacities = nil
	for j := range f.lists {
		f.lists[j].demand = nil
	}
}

// readHeadings reads a line of words, and reports whether the optional one ends it.
func (f *sobolevFile) readHeadings(headings, optional string) bool {
	for word := range strings.FieldsSeq(headings) {
		if !f.Keyword(word) {
			f.Expected("the headings %q", headings)
		}
	}
	return f.Keyword(optional)
}

// readLine reads a site, a customer and a cost, and one more number if that has a name.
func (f *sobolevFile) readLine(most int, lastName string) (list *sobolevList, link instance.Link, last float64) {
	site := f.Count("the number of a site", 1, most)
	if !f.SameLine() {
		f.Failf("the line ends before the number of a customer")
	}
	customer := f.Count("the number of a customer", 1, most)
	cost := f.numberOnLine("the cost")
	if lastName != "" {
		last = f.numberOnLine("the " + lastName)
	}
	if f.SameLine() {
		f.Expected("the end of the line")
	}
	if !f.OK() {
		return &sobolevList{}, link, 0
	}
	if added := customer - len(f.lists); added > 0 {
		f.admit(added)
		f.lists = append(f.lists, make([]sobolevList, added)...)
	}
	f.sites = max(f.sites, site)
	list = &f.lists[customer-1]
	list.line = f.Line()
	return list, instance.Link{Site: site - 1, Cost: cost, Preference: cost}, last
}

func (f *sobolevFile) numberOnLine(what string) float64 {
	if !f.SameLine() {
		f.Failf("the line ends before %s", what)
	}
	return f.RequireNumber("%s", what)
}

func (f *sobolevFile) addAll() {
	for i := 0; i < f.sites && f.OK(); i++ {
		f.Check(f.builder.AddSite(f.site))
	}
	for j := 0; j < len(f.lists) && f.OK(); j++ {
		list := f.lists[j]
		if list.links == nil {
			f.Failf("no line names customer %d of %d", j+1, len(f.lists))
		}
		customer := instance.Customer{}
		if list.demand != nil {
			customer = withDemand(*list.demand)
		}
		f.FailAt(list.line, f.builder.AddRankedCustomer(customer, list.links))
	}
}
