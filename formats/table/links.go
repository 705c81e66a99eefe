package table

import (
	"fmt"
	"slices"

	"uflh/internal/grow"
)

// maxPairs bounds the pairs of a site and a customer that tables may give or imply.
const maxPairs = 250_000_000

// pairs is what a table of links or a wide matrix says about pairs of a customer
// and a site. The slices run in parallel.
type pairs struct {
	sheet            *sheet
	customers, sites *roster
	customer, site   []int32
	row              []int32
	value            *numbers // the cost, or whatever a matrix holds
	preference       *numbers // a preference or a score; may be nil

	wide   bool
	corner string // the cell above a matrix's row names
	blanks int    // cells of a matrix that hold no number
}

func readLinks(s *sheet) (*pairs, error) {
	h, err := readHeader(s)
	if err != nil {
		return nil, err
	}
	if err := h.checkLinks(); err != nil {
		return nil, err
	}
	p := &pairs{sheet: s, customers: newRoster(s, Customers), sites: newRoster(s, Sites), value: h.numbers(Cost)}
	customerColumns, siteColumns, costColumn := h.fields[Customer], h.fields[Site], h.fields[Cost][0]
	customerTraits, siteTraits := h.traitColumns(p.customers, Demand, UnservedCost), h.traitColumns(p.sites, FixedCost)
	var preferenceColumn int
	for _, field := range []Field{Preference, Score} {
		if h.has(field) {
			p.preference, preferenceColumn = h.numbers(field), h.fields[field][0]
		}
	}
	err = s.eachRow(len(h.headings), func(r row) error {
		if r.at(customerColumns[0]).text == "" || r.at(siteColumns[0]).text == "" {
			if total, err := s.skipTotal(&r); total || err != nil {
				return err
			}
		}
		customer, err := p.customers.enterRow(r, customerColumns, customerTraits)
		if err != nil {
			return err
		}
		site, err := p.sites.enterRow(r, siteColumns, siteTraits)
		if err == nil && p.preference != nil {
			err = p.preference.add(r.number, r.at(preferenceColumn))
		}
		if err != nil {
			return err
		}
		return p.add(customer, site, r.number, r.at(costColumn))
	})
	h.report(len(p.row))
	return p, err
}

func (h *header) checkLinks() error {
	located := slices.ContainsFunc(h.headings, func(heading string) bool { return Latitude.means(heading) || X.means(heading) })
	if located && (!h.has(Site) || !h.has(Customer)) {
		return h.errorf(h.row, "this is a table of places, not of links; give it as --sites, as --customers, or as both")
	}
	for _, field := range []Field{Customer, Site, Cost} {
		if err := h.require(field); err != nil && !h.has(Cost) {
			return fmt.Errorf("%w (a wide matrix, in turn, has names in its first column and nothing but numbers in the others)", err)
		} else if err != nil {
			return err
		}
	}
	switch cost := h.heading(Cost); {
	case h.has(Preference) && h.has(Score):
		return h.errorf(h.row, "both %q and %q rank the sites; leave one out with --columns score=none or preference=none",
			h.heading(Preference), h.heading(Score))
	case h.has(Demand) && slices.Contains(words(cost), "total") && h.mapping(Cost) < 0:
		return h.errorf(h.row, "%q may already cover the demand; give --columns demand=none if it does, or --columns %q to multiply it", cost, "cost="+cost)
	}
	return nil
}

func (p *pairs) add(customer, site int32, row int, value cell) error {
	if len(p.row) == maxPairs {
		return p.sheet.errorf(row, "more than %d pairs", maxPairs)
	}
	p.customer, p.site, p.row = grow.Append(p.customer, customer), grow.Append(p.site, site), grow.Append(p.row, int32(row))
	return p.value.add(row, value)
}

// mentions reports whether the pairs may have a site or customer of this name.
func (p *pairs) mentions(role Role, name string) bool {
	return slices.ContainsFunc([]*roster{p.sites, p.customers}, func(ro *roster) bool {
		_, known := ro.index[name]
		return known && (ro.role == role || ro.role == "")
	})
}

// grouped is pairs, renumbered by the final rosters and sorted by customer.
type grouped struct {
	*pairs
	start []int32 // customer j's pairs are order[start[j]:start[j+1]]
	order []int32
}

func (p *pairs) group(sites, customers *roster) (*grouped, error) {
	siteNumbers, err := p.sites.numbersIn(sites)
	if err != nil {
		return nil, err
	}
	customerNumbers, err := p.customers.numbersIn(customers)
	if err != nil {
		return nil, err
	}
	g := &grouped{pairs: p, start: make([]int32, len(customers.names)+1), order: make([]int32, len(p.row))}
	for k := range p.row {
		p.site[k], p.customer[k] = siteNumbers[p.site[k]], customerNumbers[p.customer[k]]
		g.start[p.customer[k]+1]++
	}
	for j := range customers.names {
		g.start[j+1] += g.start[j]
	}
	next := slices.Clone(g.start)
	for k, j := range p.customer {
		g.order[next[j]] = int32(k)
		next[j]++
	}
	p.customer = nil
	return g, g.dropRepeats(sites, customers)
}

func (g *grouped) of(customer int) []int32 { return g.order[g.start[customer]:g.start[customer+1]] }

// dropRepeats keeps one of each pair that is given twice with the same values.
func (g *grouped) dropRepeats(sites, customers *roster) error {
	seenBy, seenAt := make([]int, len(sites.names)), make([]int32, len(sites.names))
	kept, repeats := g.order[:0], 0
	for j, name := range customers.names {
		own := g.of(j)
		g.start[j] = int32(len(kept))
		for _, k := range own {
			site := g.site[k]
			if seenBy[site] != j+1 {
				seenBy[site], seenAt[site], kept = j+1, k, append(kept, k)
				continue
			}
			first := seenAt[site]
			for _, n := range []*numbers{g.value, g.preference} {
				if n != nil && n.values[k] != n.values[first] {
					return g.sheet.errorf(int(g.row[k]), "customer %.60q and site %.60q are given twice: the %s is %v here, but %v in row %d",
						name, sites.names[site], n.field, n.values[k], n.values[first], g.row[first])
				}
			}
			if repeats++; repeats == 1 {
				g.sheet.notef("%s: row %d repeats row %d; such repeats count once", g.sheet.name, g.row[k], g.row[first])
			}
		}
	}
	g.start[len(customers.names)], g.order = int32(len(kept)), kept
	return nil
}
