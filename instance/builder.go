package instance

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/internal/grow"
	"uflh/internal/spell"
	"uflh/internal/valid"
)

// Choice is one entry of a customer's list.
type Choice struct {
	Site int
	Cost float64 // the company's cost of serving the customer there; negative for a profit
}

// Link is a site that a customer would go to, with how well it likes it.
type Link struct {
	Site       int
	Cost       float64
	Preference float64 // lower is better; equal to Cost in the classical problem
}

// Builder makes an [Instance]: add the sites, then the customers, then call
// [Builder.Build]. The zero value is ready to use. A call that returns an error
// adds nothing.
type Builder struct {
	Ties       Ties // how equal preferences are ordered
	Geographic bool // locations are longitudes and latitudes

	in            Instance
	customerNames names
	seen          seenSites
	preferences   []float64
	ranker        ranker
	anyCompetitor bool
	competitors   *siteIndex // nil without competitors or a geometry
}

// AddSite adds a site. Its number is the count of sites added before it.
func (b *Builder) AddSite(site Site) error {
	in := &b.in
	if len(in.sites) == valid.MaxSites {
		return fmt.Errorf("more than %d sites", valid.MaxSites)
	}
	if in.index != nil {
		return errors.New("no site can be added once the geometry is set")
	}
	if site.Name == "" {
		site.Name = spell.DefaultName(len(in.sites))
	}
	if _, taken := in.SiteNamed(site.Name); taken {
		return fmt.Errorf("two sites are called %q", site.Name)
	}
	if err := checkSite(site); err != nil {
		return fmt.Errorf("site %q: %w", site.Name, err)
	}
	site.Location, site.Capacity = clone(site.Location), clone(site.Capacity)
	if site.Competitor {
		site = Site{Name: site.Name, Location: site.Location, State: ForcedClosed, Competitor: true}
		b.anyCompetitor = true
	}
	in.siteNames.add(site.Name, len(in.sites))
	in.sites = grow.Append(in.sites, site)
	return nil
}

// AddCustomer adds a customer with its list, best site first. The list is copied.
func (b *Builder) AddCustomer(customer Customer, list []Choice) error {
	sites, costs := make([]int32, len(list)), make([]float64, len(list))
	for k, choice := range list {
		sites[k], costs[k] = narrow(choice.Site), choice.Cost
	}
	return b.AdoptCustomer(customer, sites, costs, nil)
}

// AddRankedCustomer adds a customer whose list is the links in order of
// preference, with ties broken by b.Ties. The links are left as they are.
func (b *Builder) AddRankedCustomer(customer Customer, links []Link) error {
	sites, costs := make([]int32, len(links)), make([]float64, len(links))
	b.preferences = b.preferences[:0]
	for k, link := range links {
		sites[k], costs[k] = narrow(link.Site), link.Cost
		b.preferences = append(b.preferences, link.Preference)
	}
	return b.AdoptCustomer(customer, sites, costs, b.preferences)
}

// AdoptCustomer adds a customer without copying its list, for large instances.
// The instance keeps sites and costs, which the caller must not use again.
//
// With nil preferences the sites are best first already. Otherwise they are put
// in order of preference, lower being better, with ties broken by b.Ties. The
// preferences are not kept, and may be the costs themselves.
func (b *Builder) AdoptCustomer(customer Customer, sites []int32, costs, preferences []float64) error {
	if err := b.in.checkRoom(len(sites)); err != nil {
		return err
	}
	return b.add(customer, func() (list, error) {
		if err := b.checkList(sites, costs, preferences); err != nil {
			return list{}, err
		}
		if preferences != nil && b.ranker.rank(sites, costs, preferences, b.Ties) {
			b.in.tied++
		}
		if length := b.beforeCompetitors(sites, preferences != nil); length < len(sites) {
			sites, costs = slices.Clone(sites[:length]), slices.Clone(costs[:length])
		}
		return storedList(sites, costs), nil
	})
}

// add checks a customer, and adds it if its list can then be made.
func (b *Builder) add(customer Customer, makeList func() (list, error)) error {
	in := &b.in
	if len(in.customers) == valid.MaxCustomers {
		return fmt.Errorf("more than %d customers", valid.MaxCustomers)
	}
	if customer.Name == "" {
		customer.Name = spell.DefaultName(len(in.customers))
	}
	nameOf := func(j int) string { return in.customers[j].Name }
	if _, taken := b.customerNames.find(customer.Name, len(in.customers), nameOf); taken {
		return fmt.Errorf("two customers are called %q", customer.Name)
	}
	var l list
	err := checkCustomer(customer)
	if err == nil {
		l, err = makeList()
	}
	if err != nil {
		return fmt.Errorf("customer %q: %w", customer.Name, err)
	}
	b.customerNames.add(customer.Name, len(in.customers))
	customer.UnservedCost = clone(customer.UnservedCost)
	customer.Demand = clone(customer.Demand)
	customer.Location = clone(customer.Location)
	in.customers = grow.Append(in.customers, customer)
	in.lists = grow.Append(in.lists, list{})
	in.setList(len(in.lists)-1, l)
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
	in.rules, in.geographic = newRuleSet(&in, stated{minOpen: 1, maxOpen: math.MaxInt}), b.Geographic
	*b = Builder{Ties: b.Ties, Geographic: b.Geographic}
	in.chooseStorage()
	return &in, nil
}

func (b *Builder) checkList(sites []int32, costs, preferences []float64) error {
	switch {
	case preferences != nil && len(preferences) != len(sites) && len(costs) == len(sites):
		return fmt.Errorf("it has %d preferences for %d sites", len(preferences), len(sites))
	case slices.ContainsFunc(preferences, math.IsNaN):
		return errors.New("a preference is NaN, not a number")
	}
	return checkEntries(&b.seen, b.in.sites, sites, costs, "cost")
}

// narrow keeps a site index that is out of range out of range.
func narrow(site int) int32 { return int32(max(math.MinInt32, min(site, math.MaxInt32))) }

func clone[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}
