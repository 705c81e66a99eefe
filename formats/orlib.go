package formats

import "math"

// readORLibrary reads "m n", then a capacity and a fixed cost for each site,
// then a demand and m costs, which cover that demand, for each customer.
func readORLibrary(p *parser) {
	p.readCapacitatedSites()
	p.addAll(func(j int) list {
		p.readDemand()
		return list{costs: p.readRow("cost", j)}
	})
	p.requireEnd("%d sites and %d customers", p.sites, p.customers)
}

// readHolmberg reads the same numbers in another order: after the sites the n demands, and then n costs for each site.
func readHolmberg(p *parser) {
	p.readCapacitatedSites()
	for len(p.demands) < p.customers && p.OK() {
		p.admit(1)
		p.readDemand()
	}
	p.readCostsBySite(func(int) {})
}

// readCapacitatedSites reads "m n", then a capacity and a fixed cost for each site.
func (p *parser) readCapacitatedSites() {
	p.readSiteCount()
	p.readCustomerCount()
	for i := 0; i < p.sites && p.OK(); i++ {
		capacity := math.Inf(1)
		if !p.Keyword("capacity") {
			capacity = p.RequireNumber("the capacity of site %d of %d", i+1, p.sites)
		}
		p.capacities = append(p.capacities, capacity)
		p.readFixedCost()
	}
}

func (p *parser) readDemand() {
	p.demands = append(p.demands, p.readAmount("demand of customer", len(p.demands)))
}
