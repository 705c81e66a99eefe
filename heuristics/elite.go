package heuristics

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

const (
	eliteSize = 8
	// eliteLife is how many episodes in a row may add nothing to a full pool before
	// it is emptied: by then its plans have little more to give each other.
	eliteLife = 3
)

// elite is a pool of the best distinct plans that episodes have ended with.
type elite struct {
	plans []visit // cheapest first, each with its sites in rising order
	stale int
}

// add offers the pool a plan, and reports whether it is new and in the better half.
func (e *elite) add(v visit) bool {
	v.open = slices.Sorted(slices.Values(v.open))
	known := slices.ContainsFunc(e.plans, func(p visit) bool { return slices.Equal(p.open, v.open) })
	at, _ := slices.BinarySearchFunc(e.plans, v, func(a, b visit) int { return cmp.Compare(a.value, b.value) })
	if v.value == unseen || known || at == eliteSize {
		if e.stale++; e.stale == eliteLife {
			*e = elite{}
		}
		return false
	}
	e.plans, e.stale = slices.Insert(e.plans, at, v), 0
	e.plans = e.plans[:min(len(e.plans), eliteSize)]
	return 2*at < len(e.plans)
}

// parents picks two plans to blend, once the pool is full.
func (e *elite) parents(random *rand.Rand) (a, b visit, ok bool) {
	if len(e.plans) < eliteSize {
		return a, b, false
	}
	first := random.IntN(eliteSize)
	return e.plans[first], e.plans[(first+1+random.IntN(eliteSize-1))%eliteSize], true
}
