package testkit

import "uflh/instance"

// Shops returns an instance small enough to work out by hand. Its optimum opens
// the port alone, at 12; the depot alone costs 14.
func Shops() *instance.Instance {
	var b instance.Builder
	Check(b.AddSite(instance.Site{Name: "depot", FixedCost: 3}))
	Check(b.AddSite(instance.Site{Name: "mall", FixedCost: 6}))
	Check(b.AddSite(instance.Site{Name: "port", FixedCost: 7}))
	Check(b.AddCustomer(instance.Customer{Name: "Ada"},
		[]instance.Choice{{Site: 1, Cost: 8}, {Site: 0, Cost: 2}, {Site: 2, Cost: 4}}))
	Check(b.AddCustomer(instance.Customer{Name: "Ben"}, []instance.Choice{{Site: 0, Cost: 9}, {Site: 2, Cost: 1}}))
	return Must(b.Build())
}
