package formats

import (
	"context"
	"fmt"
	"math"
	"slices"

	"uflh/formats/internal/scan"
	"uflh/formats/internal/unpack"
	"uflh/instance"
	"uflh/internal/memory"
	"uflh/internal/valid"
)

// parser is what the readers of all text formats share. The scanner holds the error.
type parser struct {
	*scan.Scanner
	ctx     context.Context
	file    *unpack.File
	long    bool // the file goes on after its head
	options Options
	builder instance.Builder
	notes   []string

	distance   func(customer, site int) float64 // nil unless the file gives them
	capacities []float64                        // by site; +Inf for none

	sites, customers int     // as a header claims them
	everySite        []int32 // 0, 1, 2, …
}

func parserOf(format Format) (scan.Syntax, func(*parser) *instance.Instance) {
	text := scan.Syntax{Comment: '#'}
	switch format {
	case JSON:
		return scan.Syntax{Punctuation: `{}[]:,"`}, readJSON
	case ORLibrary:
		return text, readORLibrary
	case Holmberg:
		return text, readHolmberg
	case UflLib:
		return text, readUflLib
	case Mosel:
		return scan.Syntax{Comment: '!', Punctuation: ":[](),"}, readMosel
	case Polynomial:
		return scan.Syntax{Comment: '#', Punctuation: `+-*():,"`}, readPolynomial
	case TSPLIB:
		return scan.Syntax{Punctuation: ":"}, readTSPLIB
	case PMed:
		return text, readPMed
	case Sobolev:
		return text, readSobolev
	case Matrices:
		return text, readMatrices
	default:
		return text, readNative
	}
}

const capacitiesIgnored = "the file's capacities are ignored: the problem solved is uncapacitated"

// capacityOf returns the capacity that limits site i, which is none unless the options say so: those of the
// published collections belong to other problems.
func (p *parser) capacityOf(i int) *float64 {
	if !p.options.EnforceCapacities || i >= len(p.capacities) || math.IsInf(p.capacities[i], 1) {
		return nil
	}
	return &p.capacities[i]
}

// noteCapacities is called for a file that has some.
func (p *parser) noteCapacities() {
	if !p.options.EnforceCapacities {
		p.noteOnce(capacitiesIgnored + "; --capacities enforce applies them")
	}
}

// givenCapacities returns the capacities if they cover the sites and limit any.
func (p *parser) givenCapacities() []float64 {
	limits := func(capacity float64) bool { return capacity > 0 && !math.IsInf(capacity, 1) }
	if len(p.capacities) != p.sites || !slices.ContainsFunc(p.capacities, limits) {
		return nil
	}
	return p.capacities
}

func (p *parser) noteOnce(note string) {
	if !slices.Contains(p.notes, note) {
		p.notes = append(p.notes, note)
	}
}

// admit counts customers or terms that are about to be kept.
func (p *parser) admit(records int) { p.Check(p.file.Admit(records)) }

func (p *parser) readSiteCount() {
	p.sites = p.Count("the number of sites", 1, valid.MaxSites)
	p.checkSize()
}

func (p *parser) readCustomerCount() {
	p.customers = p.Count("the number of customers", 1, valid.MaxCustomers)
	p.checkSize()
}

func (p *parser) checkSize() {
	if p.sites > 0 && p.customers > 0 {
		p.Check(valid.Size(p.sites, p.customers, p.sites))
		if p.long { // a short file will show at once that it lacks the numbers
			p.checkMemory()
		}
	}
}

// checkMemory refuses full lists for which there is no room, before they are read.
func (p *parser) checkMemory() {
	const perEntry, perCustomer = 12, 100 // bytes
	if p.OK() {
		what := fmt.Sprintf("an instance of %d sites and %d customers", p.sites, p.customers)
		p.Check(memory.Check(what, int64(p.customers)*(perEntry*int64(p.sites)+perCustomer)))
	}
}

// readSite reads the fixed cost of site i and adds the site.
func (p *parser) readSite(i int) {
	cost := p.RequireNumber("the fixed cost of site %d of %d", i+1, p.sites)
	p.Check(p.builder.AddSite(instance.Site{FixedCost: cost, Capacity: p.capacityOf(i)}))
}

// readRow fills row with one number for each site, which is customer j's what.
func (p *parser) readRow(row []float64, what string, j int) []float64 {
	p.admit(1)
	if n := p.Fill(row); n < len(row) {
		p.ExpectedNumber("the %s of customer %d of %d for site %d of %d", what, j+1, p.customers, n+1, p.sites)
	}
	return row
}

// addFull adds a customer that has a cost and a preference for every site, in
// the sites' order. The instance keeps the costs.
func (p *parser) addFull(customer instance.Customer, costs, preferences []float64) {
	p.Check(p.ctx.Err())
	if p.OK() {
		p.Check(p.builder.AdoptCustomer(customer, p.allSites(), costs, preferences))
	}
}

// allSites returns a new list of all sites.
func (p *parser) allSites() []int32 {
	for len(p.everySite) < p.sites {
		p.everySite = append(p.everySite, int32(len(p.everySite)))
	}
	return slices.Clone(p.everySite)
}

// requireEnd fails where the file holds more than its header says.
func (p *parser) requireEnd() {
	for p.More() && p.Ahead()[0] == 0 { // some files are padded with NUL bytes
		p.Take(1)
	}
	if p.More() {
		p.Expected("the end of the file after %d sites and %d customers", p.sites, p.customers)
	}
}

func (p *parser) build() *instance.Instance {
	in, err := p.builder.Build()
	p.Check(err)
	return in
}

// buildWith is build for a file that states rules.
func (p *parser) buildWith(rules instance.Rules) *instance.Instance {
	in := p.build()
	if !p.OK() {
		return nil
	}
	in, err := in.With(rules)
	p.Check(err)
	return in
}
