package table

import (
	"errors"
	"math"
	"slices"

	"uflh/instance"
)

// facts is what all tables together say about the sites and the customers. A
// slice is nil where no table has the field.
type facts struct {
	sites, customers     *nameList
	fixedCost, appeal    []float64
	demand, unservedCost []float64
	siteAt, customerAt   locations
}

func (rd *reader) build(ties instance.Ties) (*Result, error) {
	sites, customers := rd.nameLists(Sites), rd.nameLists(Customers)
	if err := errors.Join(rd.matchNames(sites), rd.matchNames(customers)); err != nil {
		return nil, err
	}
	f, err := rd.gatherFacts(sites, customers)
	if err != nil {
		return nil, err
	}
	lists, err := rd.newListMaker(f)
	if err != nil {
		return nil, err
	}
	b := instance.Builder{Ties: ties, Geographic: f.siteAt.geographic || f.customerAt.geographic}
	for i := range f.sites.names {
		if err := b.AddSite(f.site(i)); err != nil {
			return nil, f.sites.sheet.errorf(int(f.sites.rows[i]), "%w", err)
		}
	}
	if err := lists.prepare(&b); err != nil {
		return nil, f.sites.sheet.errorf(0, "%w", err)
	}
	for j := range f.customers.names {
		if err := rd.ctx.Err(); err != nil {
			return nil, f.customers.sheet.errorf(0, "%w", err)
		}
		if err := lists.add(&b, j); err != nil {
			return nil, f.customers.sheet.errorf(int(f.customers.rows[j]), "%w", err)
		}
	}
	in, err := b.Build()
	if err != nil {
		return nil, err
	}
	lists.report(in)
	lists.warnOfColumns()
	result := &Result{Instance: in, Profit: lists.rate < 0, Capacities: rd.capacities(sites)}
	if d := lists.distances; d != nil {
		result.Distance, result.DistanceUnit = d.between, d.unit
	}
	result.Notes, result.Warnings = rd.notes, rd.warnings
	return result, nil
}

// capacities returns the sites' capacities, or nil. No plan depends on them, so a
// fault in them is only a warning.
func (rd *reader) capacities(sites []*nameList) []float64 {
	values, err := gather(Capacity, sites)
	if err != nil {
		rd.warnf("%v; the capacities are left out, as by --columns capacity=none", err)
	}
	if !slices.ContainsFunc(values, func(c float64) bool { return c > 0 }) {
		return nil
	}
	for i, capacity := range values {
		if math.IsNaN(capacity) {
			values[i] = math.Inf(1)
		}
	}
	rd.notef("the table's capacities are ignored: the problem solved is uncapacitated")
	return values
}

// matchNames holds the names of all tables against those of the first.
func (rd *reader) matchNames(nameLists []*nameList) error {
	all := nameLists[0]
	if len(all.names) == 0 {
		return all.sheet.errorf(0, "the table names no %s", all.role)
	}
	if all.sheet.role == Links && !rd.links.wide {
		if err := all.checkLookalikes(); err != nil {
			return err
		}
	}
	for _, list := range nameLists[1:] {
		if _, err := list.numbersIn(all); err != nil {
			return err
		}
		_, lacking := all.numbersIn(list)
		switch {
		case lacking == nil:
		case list.sheet.role == Links: // links list only the pairs that exist
			rd.notef("%v; %d such %s have no links", lacking, len(all.names)-len(list.names), all.role)
		default:
			return lacking
		}
	}
	return nil
}

func (rd *reader) gatherFacts(sites, customers []*nameList) (*facts, error) {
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
	} else if f.sites.attributes[Attractiveness] != nil {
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
		return nil, f.mixedCoordinates()
	case rd.options.Unit != "" && (!geographic || rd.links != nil && (rd.options.MaxDistance == nil || rd.links.distance != nil)):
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
