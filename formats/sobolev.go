package formats

import (
	"fmt"
	"slices"
	"strings"

	"uflh/instance"
	"uflh/internal/valid"
)

// readSobolev reads either layout of the Sobolev Institute's library. Both give a line for each pair of a site and
// a customer that may go there, and pairs without a line are forbidden.
func readSobolev(p *parser) {
	if isOneOf(string(p.Peek()), "code", "dimension") {
		readSobolevClassical(p)
	} else {
		readSobolevRanked(p)
	}
}

// readSobolevRanked reads p, then lines of "site customer cost rank". Exactly p sites open.
func readSobolevRanked(p *parser) {
	open := p.Count("p, the number of sites to open", 1, valid.MaxSites)
	p.EndLine(p.Line(), "only p, the number of sites to open")
	lists := readPairs(p, valid.MaxSites, "rank")
	if open > p.sites {
		p.FailAt(1, fmt.Errorf("%d sites are to open, but the lines name only %d", open, p.sites))
	}
	p.noteOnce(fmt.Sprintf("read in the Sobolev Institute's layout: lines of site, customer, cost and rank, "+
		"1 being best; exactly %d sites open", open))
	p.addAll(func(j int) list { return lists[j] })
	p.apply(instance.Rules{MinOpen: &open, MaxOpen: &open})
}

// readSobolevClassical reads the header, then lines of "site customer cost", perhaps with a demand.
func readSobolevClassical(p *parser) {
	if p.Keyword("code") {
		p.SkipLine()
	}
	p.RequireWords("Dimension Fixed Cost")
	hasCapacity := p.Keyword("Capacity")
	p.sites = p.Count("the dimension", 1, valid.MaxSites)
	p.customers = p.sites
	p.fixedCosts = slices.Repeat([]float64{p.readAmount("fixed cost of site", 0)}, p.sites)
	if hasCapacity {
		p.capacities = slices.Repeat([]float64{p.RequireNumber("the capacity")}, p.sites)
	}
	p.RequireWords("Facility Client Transportation Cost")
	p.noteOnce("read in the Sobolev Institute's layout: one fixed cost, then lines of site, customer and cost")
	last := ""
	if p.Keyword("Demand") {
		last = "demand"
	}
	lists := readPairs(p, p.sites, last)
	if last != "" && p.OK() {
		takeDemands(p, lists)
	}
	p.addAll(func(j int) list {
		lists[j].preferences = lists[j].costs
		return lists[j]
	})
}

// takeDemands takes each customer's demand from its lines, unless some customer's depends on the site.
func takeDemands(p *parser, lists []list) {
	for _, l := range lists {
		if slices.Min(l.preferences) == slices.Max(l.preferences) {
			p.demands = append(p.demands, l.preferences[0])
		}
	}
	if len(p.demands) < len(lists) {
		if p.options.EnforceCapacities {
			p.Failf("the capacities cannot be enforced, as a customer's demand depends on the site")
		}
		p.noteOnce("the demands and capacities are ignored, as a customer's demand depends on the site")
		p.demands, p.capacities = nil, nil
	}
}

// readPairs reads lines of a site, a customer and a cost, and raises the parser's counts to the highest numbers.
// Where last names one more number on each line, the lists hold that as the preference.
func readPairs(p *parser, most int, last string) []list {
	content := strings.TrimSuffix("just these numbers: site, customer, cost, "+last, ", ")
	lists := make([]list, p.customers)
	for p.More() {
		site := p.Count("the number of a site", 1, most)
		line := p.Line()
		customer := p.Count("the number of a customer", 1, most)
		if !p.OK() {
			break
		}
		if added := customer - len(lists); added > 0 {
			p.admit(added)
			lists = append(lists, make([]list, added)...)
		}
		l := &lists[customer-1]
		l.sites, l.costs, l.line = append(l.sites, int32(site-1)), append(l.costs, p.RequireNumber("the cost")), line
		if last != "" {
			l.preferences = append(l.preferences, p.RequireNumber("the %s", last))
		}
		p.EndLine(line, content)
		p.sites, p.customers = max(p.sites, site), len(lists)
	}
	if j := slices.IndexFunc(lists, func(l list) bool { return l.sites == nil }); j >= 0 {
		p.Failf("no line names customer %d of %d", j+1, len(lists))
	}
	return lists
}
