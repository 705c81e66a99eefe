package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"uflh/internal/valid"
)

// DualityGap returns the instance of the paper's Theorem 4.1: k+1 sites without
// fixed costs and two customers. Every plan costs 1, but Model 2's LP bound is 1/k.
func DualityGap(k int) (*Instance, error) {
	if k < 1 || k >= valid.MaxSites {
		return nil, fmt.Errorf("k is %d, but must be between 1 and %d", k, valid.MaxSites-1)
	}
	var b Builder
	first, second := make([]Choice, k+1), make([]Choice, k+1)
	for rank := range k + 1 {
		if err := b.AddSite(Site{}); err != nil {
			return nil, err
		}
		first[rank], second[rank] = Choice{Site: k - rank, Cost: 1}, Choice{Site: k - rank}
	}
	first[k].Cost, second[k].Cost = 0, 1
	if err := cmp.Or(b.AddCustomer(Customer{}, first), b.AddCustomer(Customer{}, second)); err != nil {
		return nil, err
	}
	return b.Build()
}

// WithoutFixedCosts returns an instance whose fixed costs are all 0 and in which
// every plan costs what it costs here (the paper's Theorem 4.2).
//
// Each site gets a new customer, who likes it best, costs its fixed cost there,
// and costs nothing otherwise. The new customers list their own site alone and
// have an unserved cost of 0; [Instance.WithFullLists] gives the paper's form.
func (in *Instance) WithoutFixedCosts() (*Instance, error) {
	b := Builder{in: in.withOwnLists()}
	b.in.sites, b.in.customers = slices.Clone(in.sites), slices.Clip(in.customers)
	for j, customer := range in.customers {
		b.customerNames.add(customer.Name, j)
	}
	named := len(b.customerNames) > 0
	for i, site := range in.sites {
		b.in.sites[i].FixedCost = 0
		customer := Customer{UnservedCost: new(0.0)}
		if in.rules.loads != nil {
			customer.Demand = new(0.0)
		}
		for name := "fixed cost of " + site.Name; named && customer.Name == ""; name += "'" {
			if _, taken := b.customerNames[name]; !taken {
				customer.Name = name
			}
		}
		if err := b.AddCustomer(customer, []Choice{{Site: i, Cost: site.FixedCost}}); err != nil {
			return nil, err
		}
	}
	b.in.rules = newRuleSet(&b.in, in.rules.stated)
	return new(b.in), nil
}

// maxFilledEntries bounds [Instance.WithFullLists], whose result can be far
// larger than what it is made from.
const maxFilledEntries = 200_000_000

// WithFullLists returns an instance without unserved costs in which every
// non-empty plan costs what it costs here. A customer that could go unserved
// lists all other sites after its own, at its unserved cost.
func (in *Instance) WithFullLists() (*Instance, error) {
	if entries := int64(len(in.sites)) * int64(len(in.customers)); entries > maxFilledEntries {
		return nil, fmt.Errorf("full lists would have %d entries, above the limit of %d", entries, maxFilledEntries)
	}
	if in.rules.loads != nil || in.rules.far != nil {
		return nil, errors.New("full lists cannot hold rules on loads, the demand served or distances")
	}
	out := in.withOwnLists()
	out.customers = slices.Clone(in.customers)
	out.storeAll()
	listedBy := make([]int, len(in.sites))
	for j, old := range out.lists {
		unserved := in.customers[j].UnservedCost
		if unserved == nil {
			continue
		}
		sites := append(make([]int32, 0, len(listedBy)), old.sites...)
		costs := append(make([]float64, 0, len(listedBy)), old.costs...)
		for _, i := range old.sites {
			listedBy[i] = j + 1
		}
		for i, by := range listedBy {
			if by != j+1 {
				sites, costs = append(sites, int32(i)), append(costs, *unserved)
			}
		}
		out.customers[j].UnservedCost = nil
		out.setList(j, storedList(sites, costs))
	}
	return &out, nil
}
