package instance

import (
	"cmp"
	"math"
	"slices"
)

// Outline tells at once what is known of customer j's costs, where its list is located, which is to say
// worked out when read. No cost lies outside least and most, whose range holds 0. The step is a whole
// number that divides every cost below 2⁵³, or 0. For a stored list, [Instance.List] costs nothing.
func (in *Instance) Outline(j int) (least, most, step float64, located bool) {
	if !in.lists[j].located {
		return 0, 0, 0, false
	}
	v := in.view(j)
	extreme := v.extremeCost()
	if v.rounding != "" && v.rate == math.Trunc(v.rate) && v.demand == math.Trunc(v.demand) {
		step = math.Abs(v.rate * v.demand)
	}
	return min(extreme, 0), max(extreme, 0), step, true
}

// extremeCost returns a cost that none on the list lies beyond, seen from 0.
func (v *view) extremeCost() float64 {
	return v.cost(min(v.farthest(), v.maxDistance+v.doubt(v.maxDistance)))
}

// Geometry returns what gives the lists that have an [Instance.Outline], with every
// field filled in, and their rule for ties. It returns nil where all lists are stored.
func (in *Instance) Geometry() (*Geometry, Ties) {
	a := in.index
	if a == nil {
		return nil, Optimistic
	}
	return &Geometry{
		Radius: float64(a.surface), Rounding: cmp.Or(a.rounding, RoundNone), Attractiveness: slices.Clone(a.attraction),
		Rate: new(a.rate), MaxDistance: new(a.maxDistance),
	}, a.ties
}

// StoredEntries returns how many of the [Instance.Entries] are held in memory from
// the start, and not worked out when read.
func (in *Instance) StoredEntries() int { return in.entries - in.locatedEntries }
