package formats

import (
	"uflh/instance"
)

// readHolmberg reads "m n", a capacity and a fixed cost for each site, the n
// demands, and then for each site n costs, which cover those demands.
func readHolmberg(p *parser) *instance.Instance {
	p.readCapacitatedSites()
	var demands []float64
	for j := 0; j < p.customers && p.OK(); j++ {
		p.admit(1)
		demands = append(demands, p.readDemand(j))
	}
	matrix := transposer{sites: p.sites, customers: p.customers}
	for i := 0; i < p.sites && p.OK(); i++ {
		p.readSiteRow(&matrix, i)
	}
	p.requireEnd()
	for j := 0; j < p.customers && p.OK(); j++ {
		costs := matrix.column(j)
		p.addFull(withDemand(demands[j]), costs, costs)
	}
	return p.build()
}
