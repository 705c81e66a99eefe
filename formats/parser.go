package formats

import (
	"cmp"
	"context"
	"fmt"
	"math"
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

// list is a customer's list as a file gives it. The instance keeps the sites and the costs.
type list struct {
	sites       []int32 // nil for every site, in their order
	costs       []float64
	preferences []float64 // nil where the sites are best first; without sites, where the costs decide
	line        int       // for errors; 0 for the one being read
}

const capacitiesIgnored = "the file's capacities are ignored: the problem solved is uncapacitated"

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

// addAll makes the instance of a format without names. It asks for the customers' lists in their order.
// Where such a format has distances, they are the preferences.
func (p *parser) addAll(listOf func(j int) list) {
	p.settleCapacities()
	for i := 0; i < p.sites && p.OK(); i++ {
		var site instance.Site
		if p.fixedCosts != nil {
			site.FixedCost = p.fixedCosts[i]
		}
		if p.options.EnforceCapacities && p.input.Capacities != nil && !math.IsInf(p.capacities[i], 1) {
			site.Capacity = &p.capacities[i]
		}
		p.Check(p.builder.AddSite(site))
	}
	for j := 0; j < p.customers && p.OK(); j++ {
		l := listOf(j) // which may read the demand
		p.add(p.customer(j), l, func(i int32) float64 { return l.preferences[i] })
	}
	p.keep(p.builder.Build())
}

// settleCapacities reports the file's capacities, if they limit any site. They belong to other problems, so they
// apply only where the options say so. Capacities that are all 0 stand for none, and +Inf for an unknown one.
func (p *parser) settleCapacities() {
	limits := func(capacity float64) bool { return capacity > 0 && !math.IsInf(capacity, 1) }
	if slices.ContainsFunc(p.capacities, limits) {
		p.input.Capacities = p.capacities
	}
	if !p.options.EnforceCapacities && len(p.capacities) > 0 && slices.Max(p.capacities) != 0 {
		p.noteOnce(capacitiesIgnored + "; --capacities enforce applies them")
	}
}

// customer returns a customer without a name, for whom a demand of 1 stands for none.
func (p *parser) customer(j int) instance.Customer {
	if p.demands == nil || p.demands[j] == 1 {
		return instance.Customer{}
	}
	return instance.Customer{Demand: &p.demands[j]}
}

// add adds a customer. It asks for distances only under [Options.MaxDistance].
func (p *parser) add(customer instance.Customer, l list, distance func(site int32) float64) {
	if l.sites == nil {
		for len(p.everySite) < p.sites {
			p.everySite = append(p.everySite, int32(len(p.everySite)))
		}
		l.sites = slices.Clone(p.everySite)
		if l.preferences == nil {
			l.preferences = l.costs
		}
	}
	if p.options.MaxDistance != nil && p.OK() {
		l = l.within(*p.options.MaxDistance, distance)
	}
	p.Check(p.ctx.Err())
	if p.OK() {
		p.FailAt(cmp.Or(l.line, p.Line()), p.builder.AdoptCustomer(customer, l.sites, l.costs, l.preferences))
	}
}

// within returns the list without the sites beyond a limit.
func (l list) within(limit float64, distance func(site int32) float64) list {
	if len(l.costs) != len(l.sites) || l.preferences != nil && len(l.preferences) != len(l.sites) {
		return l // for the builder to refuse
	}
	near := list{line: l.line}
	for k, i := range l.sites {
		if distance(i) <= limit {
			near.sites, near.costs = append(near.sites, i), append(near.costs, l.costs[k])
			if l.preferences != nil {
				near.preferences = append(near.preferences, l.preferences[k])
			}
		}
	}
	return near
}

// keep takes the outcome of making the instance.
func (p *parser) keep(in *instance.Instance, err error) {
	p.input.Instance = in
	p.Check(err)
}

// apply puts the instance under the rules that its file states.
func (p *parser) apply(rules instance.Rules) {
	if p.OK() {
		p.keep(p.input.Instance.With(rules))
	}
}
