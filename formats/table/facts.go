package table

import (
	"math"
	"slices"

	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// facts is what all tables together say about the sites and the customers. A slice is nil
// where no table has the field, and holds NaN where a cell may be empty and is.
type facts struct {
	siteLists, customerLists []*nameList
	sites, customers         *nameList // the first of those, which gives the order
	siteAt, customerAt       locations

	states                               []vocab.SiteState
	fixedCost, appeal, capacity, minLoad []float64
	unitCost                             []float64 // less the unit profit
	demand, unservedCost, outside        []float64
}

// all returns a field that all must have if any table has it. A competitor's site needs no amounts.
func (f *facts) all(field vocab.Field, lists []*nameList) []float64 {
	values := gather(field, lists)
	for k, value := range values {
		switch {
		case !math.IsNaN(value):
		case lists[0] == f.sites && f.states[k] == vocab.Competitor && !field.In(vocab.AxisFields...) &&
			field != vocab.Attractiveness:
			values[k] = 0
		default:
			holder := lists[slices.IndexFunc(lists, func(l *nameList) bool { return l.attributes[field] != nil })]
			lists[0].refuse(k, "has no %s: its cell%s is empty, or marked as missing",
				field.Words(), holder.attributes[field][0].label)
		}
	}
	return values
}

func hasField(lists []*nameList, field vocab.Field) bool {
	return slices.ContainsFunc(lists, func(list *nameList) bool { return list.attributes[field] != nil })
}

func (rd *reader) gatherFacts() *facts {
	sites, customers := rd.nameLists(Sites), rd.nameLists(Customers)
	rd.matchNames(sites)
	rd.matchNames(customers)
	f := &facts{siteLists: sites, customerLists: customers, sites: sites[0], customers: customers[0]}
	f.readStates()
	if cost := rd.options.FixedCost; cost != nil {
		f.fixedCost = slices.Repeat([]float64{*cost}, len(f.sites.names))
		rd.notef("every site has the fixed cost %v", *cost)
	} else if hasField(sites, vocab.FixedCost) {
		f.fixedCost = f.all(vocab.FixedCost, sites)
	} else {
		rd.notef("no table has fixed costs, so they are 0; --fixed-cost sets one for all sites")
	}
	f.appeal, f.unitCost = f.all(vocab.Attractiveness, sites), f.all(vocab.UnitCost, sites)
	f.capacity, f.minLoad = gather(vocab.Capacity, sites), gather(vocab.MinLoad, sites)
	for i, profit := range f.all(vocab.UnitProfit, sites) {
		if f.unitCost == nil {
			f.unitCost = make([]float64, len(f.sites.names))
		}
		f.unitCost[i] -= profit
	}
	f.demand, f.outside = f.all(vocab.Demand, customers), gather(vocab.OutsideScore, customers)
	f.readUnservedCosts(rd.options.UnservedRate)
	f.siteAt, f.customerAt = rd.locate(f, f.sites), rd.locate(f, f.customers)
	return f
}

// readUnservedCosts adds up what a customer's row says, in all and for each unit. Where
// it says neither, the options' rate applies.
func (f *facts) readUnservedCosts(byDefault *float64) {
	costs, rates := gather(vocab.UnservedCost, f.customerLists), gather(vocab.UnservedRate, f.customerLists)
	if costs == nil && rates == nil && byDefault == nil {
		return
	}
	f.unservedCost = slices.Repeat([]float64{math.NaN()}, len(f.customers.names))
	for j := range f.unservedCost {
		cost, rate := valueAt(costs, j), valueAt(rates, j)
		if cost == nil && rate == nil {
			rate = byDefault
		}
		if cost != nil || rate != nil {
			f.unservedCost[j] = orElse(cost, 0) + float64(orElse(rate, 0)*orElse(valueAt(f.demand, j), 1))
		}
	}
}

// valueAt returns a value of a field, or nil if there is none.
func valueAt(values []float64, k int) *float64 {
	if values == nil || math.IsNaN(values[k]) {
		return nil
	}
	return &values[k]
}

func orElse(x *float64, otherwise float64) float64 {
	if x == nil {
		return otherwise
	}
	return *x
}

// matchNames holds the names of all tables against those of the first.
func (rd *reader) matchNames(lists []*nameList) {
	all := lists[0]
	if len(all.names) == 0 {
		all.sheet.refuse(0, "the table names no %s", all.role)
	}
	if all.sheet.role == Links && !rd.links.wide {
		all.checkLookalikes()
	}
	for _, list := range lists[1:] {
		list.matchSpellings(all)
		list.numbersIn(all)
		lacking := attempt(func() { all.numbersIn(list) })
		if lacking != nil && list.sheet.role == Links { // links list only the pairs that exist
			rd.notef("%v; %d such %s have no links", lacking, len(all.names)-len(list.names), all.role)
		} else {
			check(lacking)
		}
	}
}

func (f *facts) site(i int) instance.Site {
	return instance.Site{
		Name: f.sites.names[i], Location: f.siteAt.point(i), FixedCost: orElse(valueAt(f.fixedCost, i), 0),
		Capacity: valueAt(f.capacity, i), MinLoad: orElse(valueAt(f.minLoad, i), 0),
		State:      min(f.states[i], instance.ForcedClosed),
		Competitor: f.states[i] == vocab.Competitor && !f.sites.sheet.options.IgnoreCompetitors,
	}
}

func (f *facts) customer(j int) instance.Customer {
	return instance.Customer{
		Name: f.customers.names[j], Location: f.customerAt.point(j),
		Demand: valueAt(f.demand, j), UnservedCost: valueAt(f.unservedCost, j),
	}
}
