package testkit

import "uflh/instance"

// Repriced returns the instance with every cost changed by price. The lists keep
// their order, and a fixed cost keeps from being negative.
func Repriced(in *instance.Instance, price func(cost float64) float64) *instance.Instance {
	var b instance.Builder
	for i := range in.Sites() {
		site := in.Site(i)
		site.FixedCost = max(price(site.FixedCost), 0)
		Check(b.AddSite(site))
	}
	for j := range in.Customers() {
		sites, costs := in.List(j)
		list := make([]instance.Choice, len(sites))
		for k, i := range sites {
			list[k] = instance.Choice{Site: int(i), Cost: price(costs[k])}
		}
		customer := in.Customer(j)
		if customer.UnservedCost != nil {
			customer.UnservedCost = new(price(*customer.UnservedCost))
		}
		Check(b.AddCustomer(customer, list))
	}
	return Must(Must(b.Build()).With(instance.Rules{MinOpen: new(in.MinOpen()), MaxOpen: new(in.MaxOpen())}))
}
