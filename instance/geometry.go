package instance

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"uflh/internal/geo"
	"uflh/internal/memory"
	"uflh/internal/valid"
)

// Geometry says how lists follow from locations. A customer lists every site
// within the greatest distance, prefers the least distance ÷ attractiveness, and
// costs distance × rate × demand there. The zero value is the classical problem
// in the plane.
//
// Such lists are worked out when they are read, so the instance's memory grows
// with its sites and customers and not with their pairs.
type Geometry struct {
	Radius         float64   // of a sphere, on which locations are longitudes and latitudes; 0 for the plane
	Rounding       Rounding  // of each distance, before any use of it
	Attractiveness []float64 // by site, each above 0; nil for all 1
	Rate           *float64  // negative for a profit; nil for 1
	MaxDistance    *float64  // a customer considers no farther site; nil for none. For the rule, see [Rules].
}

// Rounding says how distances become whole numbers. The zero value leaves that to
// the source of the distances, which is [RoundNone] unless it has a rule of its own.
type Rounding string

// The roundings.
const (
	RoundNone    Rounding = "none"
	RoundNearest Rounding = "nearest" // halves go up
	RoundDown    Rounding = "down"
	RoundUp      Rounding = "up"
)

// Distance returns how far apart two locations are as written, rounded. So from 1.4 to 4.4 it
// is exactly 3, and it may be compared with a limit. A located list's cost may differ from it
// in the last digits.
func (g Geometry) Distance(a, b Point) float64 {
	surface := geo.Surface(g.Radius)
	return geo.Round(g.Rounding, surface.AsWritten(surface.Vector(a.X, a.Y), surface.Vector(b.X, b.Y)))
}

func (g Geometry) check(sites []Site) error {
	switch {
	case !validCost(g.Radius) || g.Radius != 0 && g.Radius < 1/valid.MaxCost:
		return fmt.Errorf("the radius %g is neither 0 nor between %g and %g", g.Radius, 1/valid.MaxCost, valid.MaxCost)
	case g.Attractiveness != nil && len(g.Attractiveness) != len(sites):
		return fmt.Errorf("there are %d values of attractiveness for %d sites", len(g.Attractiveness), len(sites))
	}
	for i, site := range sites {
		if site.Location == nil {
			return fmt.Errorf("site %q has no location", site.Name)
		}
		if g.Attractiveness != nil && !(g.Attractiveness[i] > 0 && g.Attractiveness[i] <= math.MaxFloat64) {
			return fmt.Errorf("site %q: the attractiveness %g is not a number above 0", site.Name, g.Attractiveness[i])
		}
	}
	return cmp.Or(valid.Cost("the rate", g.Rate), checkDistance(g.MaxDistance), valid.Rounding(g.Rounding))
}

// SetGeometry prepares for [Builder.AddLocatedCustomer]. Call it once, after the
// last site has been added and b.Ties set. Every site needs a location.
func (b *Builder) SetGeometry(g Geometry) error {
	if b.in.index != nil {
		return errors.New("the geometry is set already")
	}
	if err := g.check(b.in.sites); err != nil {
		return err
	}
	b.in.index, b.in.metric = newSiteIndex(g, b.in.sites, b.Ties), &Geometry{Radius: g.Radius, Rounding: g.Rounding}
	b.indexCompetitors()
	return nil
}

// AddLocatedCustomer adds a customer whose list follows from its location and
// demand, by the builder's [Geometry].
func (b *Builder) AddLocatedCustomer(customer Customer) error {
	if b.in.index == nil {
		return errors.New("the builder has no geometry")
	}
	return b.add(customer, func() (list, error) {
		if customer.Location == nil {
			return list{}, errors.New("it has no location")
		}
		v := b.in.index.viewOf(&customer)
		if !validCost(v.extremeCost()) {
			whole := v.whole()
			if err := b.checkList(whole.sites, whole.costs, nil); err != nil {
				return list{}, err
			}
		}
		if l, cut := b.locatedBeforeCompetitors(&customer); cut {
			return l, b.in.checkRoom(len(l.sites))
		}
		return list{located: true, length: int32(v.length())}, nil
	})
}

// Limits on the entries of all located lists together.
const (
	storedUpTo = 100_000     // so few are worked out at once
	keptUpTo   = 250_000_000 // up to here, a list that has been read whole is kept, if memory allows
)

const entryBytes = 12 // of a stored list

// chooseStorage decides how the located lists of a new instance are held.
func (in *Instance) chooseStorage() {
	in.kept, in.locatedTies = nil, sync.OnceValue(in.countLocatedTies)
	switch {
	case in.locatedEntries <= storedUpTo:
		in.storeAll()
	case in.locatedEntries <= keptUpTo && entryBytes*int64(in.locatedEntries) <= memory.Limit()/4:
		in.kept = make([]atomic.Pointer[list], len(in.customers))
	}
}

// storeAll works out every located list of an instance that is not yet shared.
func (in *Instance) storeAll() {
	in.tied = in.TiedCustomers()
	for j := range in.lists {
		if in.lists[j].located {
			in.setList(j, *in.workOut(j))
		}
	}
	in.index, in.locatedTies, in.kept = nil, nil, nil
}

// checkStorable reports lists that are too many to work out and copy.
func (in *Instance) checkStorable() error {
	if in.locatedEntries > keptUpTo {
		return fmt.Errorf("this needs all %d pairs of a site and a customer, above the limit of %d",
			in.locatedEntries, keptUpTo)
	}
	return memory.Check("a copy of every list", entryBytes*int64(in.entries))
}
