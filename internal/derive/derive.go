// Package derive makes instances that have the sites and rules of another, and other customers.
package derive

import (
	"math"
	"slices"

	"uflh/instance"
)

// Customer is a customer of a derived instance, which keeps its slices.
type Customer struct {
	Sites    []int32   // best first
	Costs    []float64 // finite
	Far      []int32   // those of its sites at which it counts as unserved, and pays so whatever Costs says
	Unserved float64   // +Inf where it must be served
	Demand   float64
}

// Sites returns a copy of an instance's sites.
func Sites(in *instance.Instance) []instance.Site {
	sites := make([]instance.Site, in.Sites())
	for i := range sites {
		sites[i] = in.Site(i)
	}
	return sites
}

// Instance returns the instance of some sites and customers, under the rules of another. The
// sites are that one's, but their costs and limits on loads may have been changed.
func Instance(from *instance.Instance, sites []instance.Site, customers []Customer) (*instance.Instance, error) {
	var b instance.Builder
	for _, site := range sites {
		if err := b.AddSite(site); err != nil {
			return nil, err
		}
	}
	rules := from.RuleSet().Stated()
	rules.MaxDistance, rules.Distance = nil, func(j, site int) float64 {
		_, far := slices.BinarySearch(customers[j].Far, int32(site))
		if far {
			return 1
		}
		return 0
	}
	for _, c := range customers {
		customer := instance.Customer{Demand: &c.Demand}
		if !math.IsInf(c.Unserved, 1) {
			customer.UnservedCost = &c.Unserved
		}
		if len(c.Far) > 0 {
			rules.MaxDistance = new(0.0)
			slices.Sort(c.Far)
		}
		if err := b.AdoptCustomer(customer, c.Sites, c.Costs, nil); err != nil {
			return nil, err
		}
	}
	in, err := b.Build()
	if err != nil {
		return nil, err
	}
	return in.With(rules)
}
