package formats

import (
	"context"
	"fmt"
	"slices"

	"uflh/formats/internal/scan"
	"uflh/instance"
	"uflh/internal/memory"
	"uflh/internal/valid"
)

// parser is what the readers of all formats but tables share. Like its scanner, which holds the error, it does
// nothing more once something has failed.
type parser struct {
	*scan.Scanner
	ctx     context.Context
	source  *source
	options Options
	builder instance.Builder
	input   Input
	seen    []string // the sections so far

	sites, customers int     // as a header claims them
	everySite        []int32 // 0, 1, 2, …

	// What a format without names has given, for [parser.addAll]. Each is nil where it gives none.
	fixedCosts, capacities, demands []float64
}

func (p *parser) noteOnce(note string) {
	if !slices.Contains(p.input.Notes, note) {
		p.input.Notes = append(p.input.Notes, note)
	}
}

// admit counts customers or terms that are about to be kept.
func (p *parser) admit(records int) { p.Check(p.source.file.Admit(records)) }

// begin starts a section, which a file may have only once.
func (p *parser) begin(section string) {
	if p.has(section) {
		p.Failf("the section %q comes twice", section)
	}
	p.seen = append(p.seen, section)
}

func (p *parser) has(section string) bool { return slices.Contains(p.seen, section) }

func (p *parser) requireSections(sections ...string) {
	for _, section := range sections {
		if !p.has(section) {
			p.Expected("the section %q", section)
		}
	}
}

// requireEnd fails where the file holds more than its header says.
func (p *parser) requireEnd(after string, args ...any) {
	for p.Accept(0) { // some files are padded with NUL bytes
	}
	if p.More() {
		p.Expected("the end of the file after "+after, args...)
	}
}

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
		if len(p.source.head) == headSize { // a short file will show at once that it lacks the numbers
			p.checkMemory()
		}
	}
}

// checkMemory refuses full lists for which there is no room, before they are read.
func (p *parser) checkMemory() {
	const perEntry, perCustomer = 12, 100 // bytes
	what := fmt.Sprintf("an instance of %d sites and %d customers", p.sites, p.customers)
	p.Check(memory.Check(what, int64(p.customers)*(perEntry*int64(p.sites)+perCustomer)))
}

// readAmount reads a number that may not be negative, such as the "demand of customer" with index k.
func (p *parser) readAmount(what string, k int) float64 {
	amount, ok := p.Number()
	if !ok {
		p.ExpectedNumber("the %s %d", what, k+1)
	} else if amount < 0 {
		p.Failf("the %s %d is negative: %g", what, k+1, amount)
	}
	return amount
}

func (p *parser) readFixedCost() {
	p.fixedCosts = append(p.fixedCosts, p.readAmount("fixed cost of site", len(p.fixedCosts)))
}

// readRow reads one number for each site, which is customer j's what.
func (p *parser) readRow(what string, j int) []float64 {
	p.admit(1)
	row := make([]float64, p.sites)
	if n := p.Fill(row); n < len(row) {
		p.ExpectedNumber("the %s of customer %d of %d for site %d of %d", what, j+1, p.customers, n+1, p.sites)
	}
	return row
}
