package table

import (
	"slices"

	"uflh/internal/grow"
)

// maxPairs bounds the pairs of a site and a customer that tables may give or imply.
const maxPairs = 250_000_000

// pairs is what a table of links or a wide matrix says about pairs of a customer
// and a site. The slices run in parallel.
type pairs struct {
	sheet            *sheet
	customers, sites *nameList
	customer, site   []int32
	row              []int32
	value            *numbers // the cost, or whatever a matrix holds
	preference       *numbers // a preference or a score; may be nil
	distance         *numbers // may be nil, or one of the two above
	distanceUnit     string   // as a heading names it
	asDistance       string   // the flag that takes the values for distances

	unnamed bool // the rows of a matrix are numbered
	wide    bool
	corner  string // the cell above a matrix's row names
	blanks  int    // pairs that are marked as no link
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
	return slices.ContainsFunc([]*nameList{p.sites, p.customers}, func(list *nameList) bool {
		_, known := list.index[name]
		return known && (list.role == role || list.role == "")
	})
}

// grouped is pairs, renumbered by the final nameLists and sorted by customer.
type grouped struct {
	*pairs
	start []int32 // customer j's pairs are order[start[j]:start[j+1]]
	order []int32
}

func (p *pairs) group(sites, customers *nameList) (*grouped, error) {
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
func (g *grouped) dropRepeats(sites, customers *nameList) error {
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
