package formats

import (
	"math"

	"uflh/instance"
)

// readORLibrary reads "m n", then a capacity and a fixed cost for each site,
// then a demand and m costs, which cover that demand, for each customer.
func readORLibrary(p *parser) *instance.Instance {
	p.readCapacitatedSites()
	for j := 0; j < p.customers && p.OK(); j++ {
		demand := p.readDemand(j)
		costs := p.readRow(make([]float64, p.sites), "cost", j)
		p.addFull(withDemand(demand), costs, costs)
	}
	p.requireEnd()
	return p.build()
}

// readCapacitatedSites reads "m n", then a capacity and a fixed cost for each site.
func (p *parser) readCapacitatedSites() {
	p.readSiteCount()
	p.readCustomerCount()
	for i := 0; i < p.sites && p.OK(); i++ {
		capacity, ok := p.Number()
		if !ok && !p.Keyword("capacity") {
			p.ExpectedNumber("the capacity of site %d of %d", i+1, p.sites)
		}
		if !ok || capacity != 0 {
			p.noteCapacities()
		}
		if !ok {
			capacity = math.Inf(1)
		}
		p.capacities = append(p.capacities, capacity)
		p.readSite(i)
	}
}

func (p *parser) readDemand(j int) float64 {
	demand := p.RequireNumber("the demand of customer %d of %d", j+1, p.customers)
	if demand < 0 {
		p.Failf("the demand %g of customer %d is negative", demand, j+1)
	}
	return demand
}

// withDemand returns a customer of a format in which every customer has a
// demand, and 1 stands for none.
func withDemand(demand float64) instance.Customer {
	if demand == 1 {
		return instance.Customer{}
	}
	return instance.Customer{Demand: &demand}
}
