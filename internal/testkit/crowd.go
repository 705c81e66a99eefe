package testkit

import (
	"math"
	"math/rand/v2"
	"slices"

	"uflh/instance"
	"uflh/internal/derive"
	"uflh/internal/valid"
)

// Crowded returns an instance with so many copies of each customer, in a random order, and limits on
// loads to match. Some copies cost twice as much, and some order equal costs in their own way.
func Crowded(in *instance.Instance, seed uint64, copies int) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 0xc407d))
	times := func(tenths float64) float64 { return math.Round(10*tenths*float64(copies)) / 10 }
	sites := derive.Sites(in)
	for i, site := range sites {
		sites[i].FixedCost, sites[i].MinLoad = site.FixedCost*float64(copies), times(site.MinLoad)
		if site.Capacity != nil {
			sites[i].Capacity = new(times(*site.Capacity))
		}
	}
	var customers []derive.Customer
	for _, k := range random.Perm(copies * in.Customers()) {
		j, factor := k%in.Customers(), float64(1+random.IntN(2))
		c := derive.Customer{Unserved: factor * in.UnservedCost(j), Demand: in.Demand(j)}
		for site, cost := range in.Choices(j) {
			c.Sites, c.Costs = append(c.Sites, site), append(c.Costs, min(factor*cost, valid.MaxCost))
			if in.Far(j, int(site)) {
				c.Far = append(c.Far, site)
			}
			if last := len(c.Sites) - 1; last > 0 && c.Costs[last-1] == c.Costs[last] && random.IntN(8) == 0 {
				slices.Reverse(c.Sites[last-1:])
			}
		}
		customers = append(customers, c)
	}
	return Must(derive.Instance(in, sites, customers))
}
