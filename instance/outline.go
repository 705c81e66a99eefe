package instance

import (
	"cmp"
	"math"
	"slices"
)

// Outline is what is known of the costs on a list that is worked out when read.
type Outline struct {
	Least, Most float64 // no cost lies outside them; the range holds 0
	Step        float64 // a whole number that divides every cost below 2⁵³; 0 where none is known
}

// Outline describes customer j's costs at once. It returns false where the list is
// stored, so that [Instance.List] costs nothing.
func (in *Instance) Outline(j int) (Outline, bool) {
	if !in.lists[j].located {
		return Outline{}, false
	}
	v := in.view(j)
	return v.outline(), true
}

func (v *view) outline() Outline {
	extreme := v.cost(min(v.farthest(), v.maxDistance+v.doubt(v.maxDistance)))
	outline := Outline{Least: min(extreme, 0), Most: max(extreme, 0)}
	if v.rounding != "" && v.rate == math.Trunc(v.rate) && v.demand == math.Trunc(v.demand) {
		outline.Step = math.Abs(v.rate * v.demand)
	}
	return outline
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

// PrefersCheaper reports that no cost falls along any list. For lists that are
// worked out when read, it answers from their [Geometry], and says false where
// that does not guarantee it.
func (in *Instance) PrefersCheaper() bool {
	for _, l := range in.lists {
		if l.located && !in.index.prefersCheaper() || !slices.IsSorted(l.costs) {
			return false
		}
	}
	return true
}

// prefersCheaper allows for two distances that a division makes equal.
func (a *siteIndex) prefersCheaper() bool {
	return a.rate == 0 || a.rate > 0 && a.leastAttraction == a.mostAttraction && (a.mostAttraction == 1 || a.ties != Pessimistic)
}

// StoredEntries returns how many of the [Instance.Entries] are held in memory from
// the start, and not worked out when read.
func (in *Instance) StoredEntries() int { return in.entries - in.locatedEntries }
