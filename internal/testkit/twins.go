package testkit

import (
	"math/rand/v2"

	"uflh/instance"
)

// WithTwins returns an instance with up to three more sites, each a copy that follows
// its original on every list. Some copies differ in their fixed cost, and some are
// false twins: cheaper for one customer, or missing from one list.
func WithTwins(in *instance.Instance, seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 0x7315))
	var b instance.Builder
	for i := range in.Sites() {
		Check(b.AddSite(instance.Site{FixedCost: in.Site(i).FixedCost, State: in.Site(i).State}))
	}
	type twin struct{ original, cheaperFor, unknownTo int }
	twins := make([]twin, 1+random.IntN(3))
	for k := range twins {
		twins[k] = twin{random.IntN(in.Sites()), random.IntN(4 * in.Customers()), random.IntN(6 * in.Customers())}
		pricedAs := [...]int{twins[k].original, random.IntN(in.Sites())}[random.IntN(2)]
		Check(b.AddSite(instance.Site{FixedCost: in.Site(pricedAs).FixedCost}))
	}
	for j := range in.Customers() {
		var list []instance.Choice
		for site, cost := range in.Choices(j) {
			list = append(list, instance.Choice{Site: int(site), Cost: cost})
			for k, t := range twins {
				if t.original != int(site) || t.unknownTo == j {
					continue
				}
				list = append(list, instance.Choice{Site: in.Sites() + k, Cost: cost})
				if t.cheaperFor == j {
					list[len(list)-1].Cost = min(cost, 0) - 1
				}
			}
		}
		Check(b.AddCustomer(instance.Customer{UnservedCost: in.Customer(j).UnservedCost}, list))
	}
	rules := instance.Rules{MinOpen: new(MinOpen(in))}
	if MaxOpen(in) < in.Sites() {
		rules.MaxOpen = new(MaxOpen(in))
	}
	return Must(Must(b.Build()).With(rules))
}
