package table

import (
	"cmp"
	"math"
	"slices"

	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// facts is what all tables together say about the sites and the customers. A slice is nil
// where no table has the field, and holds NaN where a cell may be empty and is.
type facts struct {
	*reader
	sites, customers   *nameList // the first lists of each, which give the order
	siteAt, customerAt locations

	states                               []vocab.SiteState
	fixedCost, appeal, capacity, minLoad []float64
	unitCost, unitProfit                 []float64
	demand, outside                      []float64
	unservedCost, unservedRate           []float64
}

func (rd *reader) gatherFacts() *facts {
	f := &facts{reader: rd, sites: rd.matchNames(Sites), customers: rd.matchNames(Customers)}
	f.readStates()
	if cost := rd.options.FixedCost; cost != nil {
		f.fixedCost = slices.Repeat([]float64{*cost}, len(f.sites.names))
		rd.notef("every site has the fixed cost %v", *cost)
	} else if rd.hasField(vocab.FixedCost) {
		f.fixedCost = f.all(f.sites, vocab.FixedCost)
	} else {
		rd.notef("no table has fixed costs, so they are 0; --fixed-cost sets one for all sites")
	}
	f.appeal = f.all(f.sites, vocab.Attractiveness)
	f.unitCost, f.unitProfit = f.all(f.sites, vocab.UnitCost), f.all(f.sites, vocab.UnitProfit)
	f.capacity, f.minLoad = f.gather(f.sites, vocab.Capacity), f.gather(f.sites, vocab.MinLoad)
	f.demand, f.outside = f.all(f.customers, vocab.Demand), f.gather(f.customers, vocab.OutsideScore)
	f.unservedCost = f.gather(f.customers, vocab.UnservedCost)
	f.unservedRate = f.gather(f.customers, vocab.UnservedRate)
	f.siteAt, f.customerAt = f.locate(f.sites), f.locate(f.customers)
	return f
}

// matchNames holds the names of all tables against those of the first, which it returns.
func (rd *reader) matchNames(role Role) *nameList {
	lists := rd.nameLists(role)
	all := lists[0]
	if len(all.names) == 0 {
		all.sheet.refuse(0, "the table names no %s", role)
	}
	if all.sheet.role == Links && !rd.links.isMatrix() {
		all.checkLookalikes()
	}
	for _, list := range lists[1:] {
		list.matchSpellings(all)
		check(list.missingIn(all))
		lacking := all.missingIn(list)
		if lacking != nil && list.sheet.role == Links { // links list only the pairs that exist
			rd.notef("%v; %d such %s have no links", lacking, len(all.names)-len(list.names), role)
		} else {
			check(lacking)
		}
	}
	return all
}

// holders returns the lists of a role that have a field.
func (rd *reader) holders(field vocab.Field, roles ...Role) []*nameList {
	return only(rd.nameLists(roles...), func(list *nameList) bool { return list.hasField(field) })
}

// gather returns a field's value for each name of the first list, NaN where no table gives
// one, or nil where none has the field. The tables must agree.
func (f *facts) gather(all *nameList, field vocab.Field) (values []float64) {
	holders := f.holders(field, all.role)
	for _, list := range holders {
		if list == all {
			values = list.amounts(field)
			continue
		} else if values == nil {
			values = slices.Repeat([]float64{math.NaN()}, len(all.names))
		}
		for k, value := range list.amounts(field) {
			known := &values[all.index[list.names[k]]]
			if math.IsNaN(*known) {
				*known = value
			} else if value != *known && !math.IsNaN(value) {
				list.refuse(k, "has the %s %v, but %v in %s; --columns %s.%s=none leaves that one out",
					field.Words(), value, *known, holders[0].sheet.name, holders[0].sheet.role, field)
			}
		}
	}
	return values
}

// all is [facts.gather] for a field that all must have if any table has it. A competitor's site needs no amounts.
func (f *facts) all(list *nameList, field vocab.Field) []float64 {
	values := f.gather(list, field)
	for k, value := range values {
		switch {
		case !math.IsNaN(value):
		case list == f.sites && f.states[k] == vocab.Competitor && !field.IsAxis() && field != vocab.Attractiveness:
			values[k] = 0
		default:
			list.refuse(k, "has no %s: its cell%s is empty, or marked as missing",
				field.Words(), f.holders(field, list.role)[0].holding(field)[0].label)
		}
	}
	return values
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

func (f *facts) site(i int) instance.Site {
	return instance.Site{
		Name: f.sites.names[i], Location: f.siteAt.point(i), FixedCost: orElse(valueAt(f.fixedCost, i), 0),
		Capacity: valueAt(f.capacity, i), MinLoad: orElse(valueAt(f.minLoad, i), 0),
		State:      min(f.states[i], instance.ForcedClosed),
		Competitor: f.states[i] == vocab.Competitor && !f.options.IgnoreCompetitors,
	}
}

func (f *facts) customer(j int) instance.Customer {
	c := instance.Customer{Name: f.customers.names[j], Location: f.customerAt.point(j), Demand: valueAt(f.demand, j),
		UnservedCost: valueAt(f.unservedCost, j)}
	rate := valueAt(f.unservedRate, j)
	if c.UnservedCost == nil {
		rate = cmp.Or(rate, f.options.UnservedRate)
	}
	if rate != nil {
		c.UnservedCost = new(orElse(c.UnservedCost, 0) + float64(*rate*orElse(c.Demand, 1)))
	}
	return c
}

// hasUnitAmounts reports whether sites have a cost or a profit for each unit of demand.
func (f *facts) hasUnitAmounts() bool { return f.unitCost != nil || f.unitProfit != nil }
