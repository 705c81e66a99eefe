package table

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
)

// facts is what all tables together say about the sites and the customers. A
// slice is nil where no table has the field.
type facts struct {
	sites, customers     *roster
	fixedCost, appeal    []float64
	demand, unservedCost []float64
	siteAt, customerAt   locations
}

func (rd *reader) build(ties instance.Ties) (*instance.Instance, error) {
	sites, customers := rd.rosters(Sites), rd.rosters(Customers)
	if err := errors.Join(rd.matchNames(sites), rd.matchNames(customers)); err != nil {
		return nil, err
	}
	f, err := rd.gatherFacts(sites, customers)
	if err != nil {
		return nil, err
	}
	lister, err := rd.newLister(f)
	if err != nil {
		return nil, err
	}
	b := instance.Builder{Ties: ties, Geographic: f.siteAt.geographic || f.customerAt.geographic}
	for i := range f.sites.names {
		if err := b.AddSite(f.site(i)); err != nil {
			return nil, f.sites.sheet.errorf(int(f.sites.rows[i]), "%w", err)
		}
	}
	if err := lister.prepare(&b); err != nil {
		return nil, f.sites.sheet.errorf(0, "%w", err)
	}
	for j := range f.customers.names {
		if err := rd.ctx.Err(); err != nil {
			return nil, f.customers.sheet.errorf(0, "%w", err)
		}
		if err := lister.add(&b, j); err != nil {
			return nil, f.customers.sheet.errorf(int(f.customers.rows[j]), "%w", err)
		}
	}
	lister.report()
	return b.Build()
}

// matchNames holds the names of all tables against those of the first.
func (rd *reader) matchNames(rosters []*roster) error {
	all := rosters[0]
	if len(all.names) == 0 {
		return all.sheet.errorf(0, "the table names no %s", all.role)
	}
	if all.sheet.role == Links && !rd.links.wide {
		if err := all.checkLookalikes(); err != nil {
			return err
		}
	}
	for _, ro := range rosters[1:] {
		if _, err := ro.numbersIn(all); err != nil {
			return err
		}
		_, lacking := all.numbersIn(ro)
		switch {
		case lacking == nil:
		case ro.sheet.role == Links: // links list only the pairs that exist
			rd.notef("%v; %d such %s have no links", lacking, len(all.names)-len(ro.names), all.role)
		default:
			return lacking
		}
	}
	return nil
}

func (rd *reader) gatherFacts(sites, customers []*roster) (*facts, error) {
	f := &facts{sites: sites[0], customers: customers[0]}
	var errs [6]error
	if cost := rd.options.FixedCost; cost != nil {
		f.fixedCost = slices.Repeat([]float64{*cost}, len(f.sites.names))
		rd.notef("every site has the fixed cost %v", *cost)
	} else if f.fixedCost, errs[0] = gatherAll(FixedCost, sites); f.fixedCost == nil {
		rd.notef("no table has fixed costs, so they are 0; --fixed-cost sets one for all sites")
	}
	if rd.links == nil && rd.tastes == nil {
		f.appeal, errs[1] = gatherAll(Attractiveness, sites)
	} else if f.sites.traits[Attractiveness] != nil {
		rd.notef("%s: attractiveness is not used, as preferences do not come from coordinates", f.sites.sheet.name)
	}
	f.demand, errs[2] = gatherAll(Demand, customers)
	f.unservedCost, errs[3] = gather(UnservedCost, customers)
	f.siteAt, errs[4] = rd.locate(f.sites)
	f.customerAt, errs[5] = rd.locate(f.customers)
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	geographic := f.siteAt.geographic || f.customerAt.geographic
	switch {
	case f.siteAt.x != nil && f.customerAt.x != nil && f.siteAt.geographic != f.customerAt.geographic:
		return nil, fmt.Errorf("one of %s and %s has lat and lon, the other x and y; if all are degrees, give --columns lon=x,lat=y",
			f.sites.sheet.name, f.customers.sheet.name)
	case rd.options.Unit != "" && (!geographic || rd.links != nil):
		return nil, errors.New("--unit is for distances that come from latitudes and longitudes, and these do not; --rate scales any cost")
	case rd.options.WestPositive && !geographic:
		return nil, errors.New("--west-positive is for longitudes, and no table has any")
	}
	return f, nil
}

func (f *facts) site(i int) instance.Site {
	site := instance.Site{Name: f.sites.names[i], Location: f.siteAt.point(i)}
	if f.fixedCost != nil {
		site.FixedCost = f.fixedCost[i]
	}
	if f.sites.states != nil {
		site.State = f.sites.states[i]
	}
	return site
}

func (f *facts) customer(j int) instance.Customer {
	customer := instance.Customer{Name: f.customers.names[j], Location: f.customerAt.point(j)}
	if f.demand != nil {
		customer.Demand = &f.demand[j]
	}
	if f.unservedCost != nil && !math.IsNaN(f.unservedCost[j]) {
		customer.UnservedCost = &f.unservedCost[j]
	}
	return customer
}
