package instance

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Choice is one entry of a customer's list.
type Choice struct {
	Site int
	Cost float64 // the company's cost of serving the customer there; negative for a profit
}

// Builder makes an [Instance]: add the sites, then the customers, then call
// [Builder.Build]. The zero value is ready to use. A call that returns an error
// adds nothing.
type Builder struct {
	Ties       Ties // how [Builder.AddRankedCustomer] settles ties
	Geographic bool // locations are longitudes and latitudes

	in            Instance
	customerNames map[string]struct{}
	listedBy      []int // for each site, the last value of lists at which it was seen
	lists         int   // lists checked so far
	ranker        ranker
}

// Grow makes room for this many more list entries, which saves memory and
// copying where the size is known.
func (b *Builder) Grow(entries int) {
	b.in.listSite = slices.Grow(b.in.listSite, entries)
	b.in.listCost = slices.Grow(b.in.listCost, entries)
}

// AddSite adds a site. Its number is the count of sites added before it.
func (b *Builder) AddSite(site Site) error {
	in := &b.in
	if len(in.sites) == MaxSites {
		return fmt.Errorf("more than %d sites", MaxSites)
	}
	if site.Name == "" {
		site.Name = defaultName(len(in.sites))
	}
	if _, taken := in.siteIndex[site.Name]; taken {
		return fmt.Errorf("two sites are called %q", site.Name)
	}
	if err := checkSite(site); err != nil {
		return fmt.Errorf("site %q: %w", site.Name, err)
	}
	if in.siteIndex == nil {
		in.siteIndex = map[string]int{}
	}
	site.Location = clone(site.Location)
	in.siteIndex[site.Name] = len(in.sites)
	in.sites = append(in.sites, site)
	b.listedBy = append(b.listedBy, 0)
	return nil
}

// AddCustomer adds a customer with its list, best site first. The list is copied.
func (b *Builder) AddCustomer(customer Customer, list []Choice) error {
	in := &b.in
	if len(in.customers) == MaxCustomers {
		return fmt.Errorf("more than %d customers", MaxCustomers)
	}
	if len(list) > MaxEntries-len(in.listSite) {
		return fmt.Errorf("more than %d list entries", MaxEntries)
	}
	if customer.Name == "" {
		customer.Name = defaultName(len(in.customers))
	}
	if _, taken := b.customerNames[customer.Name]; taken {
		return fmt.Errorf("two customers are called %q", customer.Name)
	}
	if err := errors.Join(checkCustomer(customer), b.checkList(list)); err != nil {
		return fmt.Errorf("customer %q: %w", customer.Name, err)
	}
	if b.customerNames == nil {
		b.customerNames = map[string]struct{}{}
		in.start = []int{0}
	}
	b.customerNames[customer.Name] = struct{}{}
	customer.UnservedCost = clone(customer.UnservedCost)
	customer.Demand = clone(customer.Demand)
	customer.Location = clone(customer.Location)
	in.customers = append(in.customers, customer)
	for _, choice := range list {
		in.listSite = append(in.listSite, int32(choice.Site))
		in.listCost = append(in.listCost, choice.Cost)
	}
	in.start = append(in.start, len(in.listSite))
	return nil
}

// Build returns the instance and empties the builder. At least one site must be
// open and all may be; [Instance.With] sets other limits.
func (b *Builder) Build() (*Instance, error) {
	in := b.in
	if len(in.sites) == 0 {
		return nil, errors.New("the instance has no sites")
	}
	if len(in.customers) == 0 {
		return nil, errors.New("the instance has no customers")
	}
	in.minOpen, in.maxOpen, in.geographic = 1, math.MaxInt, b.Geographic
	*b = Builder{Ties: b.Ties, Geographic: b.Geographic}
	return &in, nil
}

func (b *Builder) checkList(list []Choice) error {
	b.lists++
	for _, choice := range list {
		if choice.Site < 0 || choice.Site >= len(b.in.sites) {
			return fmt.Errorf("its list holds site index %d, but there are %d sites", choice.Site, len(b.in.sites))
		}
		if b.listedBy[choice.Site] == b.lists {
			return fmt.Errorf("its list repeats site %q", b.in.sites[choice.Site].Name)
		}
		b.listedBy[choice.Site] = b.lists
		if !validCost(choice.Cost) {
			return costError(fmt.Sprintf("the service cost at site %q", b.in.sites[choice.Site].Name), choice.Cost)
		}
	}
	return nil
}

func clone[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}
