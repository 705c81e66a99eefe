package tree

import (
	"cmp"
	"context"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/sample"
)

// standIn returns an instance that is much like another, but in which everyone goes to the cheapest
// open site and only the rules on sites hold. Of a map it has so many centres. Otherwise it has each
// customer, with the choices that cost less than the dearer of its first two open sites in a plan.
func standIn(ctx context.Context, in *instance.Instance, centres int, plan []int) (*sample.Sample, error) {
	if sample.Possible(in) {
		return sample.DrawPlain(ctx, in, centres, 0)
	}
	var b instance.Builder
	sites, rules := sample.Plain(in)
	for _, site := range sites {
		if err := b.AddSite(site); err != nil {
			return nil, err
		}
	}
	isOpen := make([]bool, in.Sites())
	for _, i := range plan {
		isOpen[i] = true
	}
	all, open, own := in.Among(nil), in.Among(isOpen), make([]int32, in.Customers())
	var list instance.ShortList
	var links []instance.Link
	for j := range own {
		customer, reach := instance.Customer{Demand: new(in.Demand(j))}, in.UnservedCost(j)
		open.Shorten(&list, j, 2, math.Inf(-1))
		if len(list.Costs) == 2 {
			reach = min(reach, slices.Max(list.Costs))
		}
		if !math.IsInf(reach, 1) {
			customer.UnservedCost = &reach
		}
		all.Shorten(&list, j, 0, reach)
		own[j], links = int32(j), links[:0]
		for k, i := range list.Sites {
			links = append(links, instance.Link{Site: int(i), Cost: list.Costs[k], Preference: list.Costs[k]})
		}
		if err := cmp.Or(b.AddRankedCustomer(customer, links), ctx.Err()); err != nil {
			return nil, err
		}
	}
	built, err := b.Build()
	if err != nil {
		return nil, err
	}
	built, err = built.With(rules)
	return &sample.Sample{Instance: built, CentreOf: own}, err
}
