// Package instance holds the data of an uncapacitated facility location
// problem with user preferences.
//
// A company opens sites. Each customer has a list of sites, best first, and
// goes to the first open one. The company pays each open site's fixed cost and
// each customer's service cost at the site that it chose. A customer with no
// open site on its list goes unserved, which is either forbidden or has a cost.
//
// Make an [Instance] with a [Builder], or draw one from a [Recipe]. Sites and
// customers are numbered from 0 in the order in which they were added, and a
// plan is a slice of site numbers. An instance has at most a million sites, 50 million
// customers and 1.5 billion stored entries, and no cost is beyond ±1e18.
package instance

import (
	"math"
	"slices"
	"sync/atomic"
)

// State says whether a plan may choose to open a site.
type State uint8

// The states of a site.
const (
	Free State = iota
	ForcedOpen
	ForcedClosed
)

// Point is a position on a map: longitude and latitude in degrees where the
// instance is [Instance.Geographic], plane coordinates otherwise.
type Point struct{ X, Y float64 }

// Site is a place that the company may open.
type Site struct {
	Name      string  // default: its number, counted from 1
	FixedCost float64 // 0 or more
	State     State
	Location  *Point // for maps and a [Geometry]; may be nil

	// Capacity and MinLoad limit the demand that chooses the site while it is open.
	// Customers still go where they like, so a plan that breaks one is infeasible.
	Capacity *float64 // nil for none
	MinLoad  float64

	// Competitor marks a rival's site, which is always there. A customer who likes it at
	// least as well as our best open site goes unserved. So a [Builder] ends each list
	// before its best competitor, and keeps the site as ForcedClosed, at no cost.
	Competitor bool
}

// Customer describes a customer, apart from its list.
type Customer struct {
	Name         string   // default: its number, counted from 1
	UnservedCost *float64 // paid when no listed site is open; nil forbids that
	Demand       *float64 // for loads and a [Geometry], as service costs already cover it; nil counts as 1
	Location     *Point   // for maps and a [Geometry]; may be nil
}

// Instance is a validated problem. It never changes, so goroutines may share it.
type Instance struct {
	sites     []Site
	customers []Customer
	siteNames names
	lists     []list // one for each customer
	entries   int

	index          *siteIndex // gives the located lists; nil where there are none
	locatedEntries int
	locatedTies    func() int
	kept           []atomic.Pointer[list] // located lists that have been read whole; nil where there are too many

	rules      *RuleSet
	metric     *Geometry // gives distances between locations; nil where the builder had no geometry
	unlimited  *Instance // with the lists before the maximum distance cut them; nil where that cannot be undone
	tied       int
	geographic bool
}

// list is a customer's sites, best first, with its cost at each. Every list has
// memory of its own, so that an instance grows without being copied.
type list struct {
	sites   []int32
	costs   []float64
	length  int32
	located bool // it follows from the index, and the slices are nil
}

func storedList(sites []int32, costs []float64) list {
	return list{sites: slices.Clip(sites), costs: slices.Clip(costs), length: int32(len(sites))}
}

// setList replaces a list of an instance that is not yet shared, and keeps the counts of entries.
func (in *Instance) setList(j int, l list) {
	old := in.lists[j]
	in.lists[j], in.entries = l, in.entries+int(l.length-old.length)
	if old.located {
		in.locatedEntries -= int(old.length)
	}
	if l.located {
		in.locatedEntries += int(l.length)
	}
}

// withOwnLists returns a copy whose lists may be replaced. It keeps every rule.
func (in *Instance) withOwnLists() Instance {
	out := *in
	out.lists, out.unlimited = slices.Clone(in.lists), nil
	return out
}

// Sites returns the number of sites.
func (in *Instance) Sites() int { return len(in.sites) }

// Customers returns the number of customers.
func (in *Instance) Customers() int { return len(in.customers) }

// Entries returns the total length of the customers' lists.
func (in *Instance) Entries() int { return in.entries }

// Site returns site i. What its pointer refers to must not be changed.
func (in *Instance) Site(i int) Site { return in.sites[i] }

// Customer returns customer j. What its pointers refer to must not be changed.
func (in *Instance) Customer(j int) Customer { return in.customers[j] }

// SiteNamed returns the number of the site with exactly this name.
func (in *Instance) SiteNamed(name string) (site int, ok bool) {
	return in.siteNames.find(name, len(in.sites), func(i int) string { return in.sites[i].Name })
}

// List returns customer j's sites, best first, and its service cost at each.
// The slices are the instance's own and must not be changed. At a site that is
// [Instance.Far], the cost is the customer's unserved cost, which may be +Inf.
//
// A list from a [Geometry] takes time and memory to work out whole. On a large map,
// prefer [Instance.Choices] and [Instance.Among].
func (in *Instance) List(j int) (sites []int32, costs []float64) {
	l := &in.lists[j]
	if l.located {
		l = in.workOut(j)
	}
	return l.sites, l.costs
}

func (in *Instance) workOut(j int) *list {
	v := in.view(j)
	if in.kept == nil {
		return new(v.whole())
	}
	if in.kept[j].Load() == nil {
		in.kept[j].CompareAndSwap(nil, new(v.whole()))
	}
	return in.kept[j].Load()
}

func (in *Instance) view(j int) view { return in.index.viewOf(&in.customers[j]) }

// UnservedCost returns what customer j costs when no site on its list is open:
// +Inf where that is forbidden.
func (in *Instance) UnservedCost(j int) float64 {
	if cost := in.customers[j].UnservedCost; cost != nil {
		return *cost
	}
	return math.Inf(1)
}

// Demand returns customer j's demand, which is 1 where it has none.
func (in *Instance) Demand(j int) float64 {
	if demand := in.customers[j].Demand; demand != nil {
		return *demand
	}
	return 1
}

// Distance returns how far customer j is from a site, by the [Geometry] that the instance was built
// with. It is NaN where there was none, or the customer has no location.
func (in *Instance) Distance(j, site int) float64 {
	from := in.customers[j].Location
	if in.metric == nil || from == nil {
		return math.NaN()
	}
	return in.metric.Distance(*from, *in.sites[site].Location)
}

// RuleSet returns the rules that say which plans are feasible.
func (in *Instance) RuleSet() *RuleSet { return in.rules }

// Geographic reports whether locations are longitudes and latitudes.
func (in *Instance) Geographic() bool { return in.geographic }
