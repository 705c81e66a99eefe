package heuristics

// Path relinking looks for better plans on the way from one good plan to another. Here an episode
// starts half way between two plans of the elite set: it opens the sites that they share, and a
// random half of those in which they differ. See Resende and Werneck, "A hybrid multistart
// heuristic for the uncapacitated facility location problem" (2006).

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

const (
	eliteSize = 8
	// eliteLife is how many episodes in a row may add nothing to the elite set before
	// it is emptied. By then its plans have little more to give each other.
	eliteLife = 3
)

// eliteSet holds the best distinct plans that episodes have ended with.
type eliteSet struct {
	plans    []solution // cheapest first, each with its sites in rising order
	failures int        // episodes in a row that added nothing
}

// add offers the set a plan, and reports whether it is new and in the better half.
func (e *eliteSet) add(s solution) bool {
	s.open = slices.Sorted(slices.Values(s.open))
	known := slices.ContainsFunc(e.plans, func(p solution) bool { return slices.Equal(p.open, s.open) })
	at, _ := slices.BinarySearchFunc(e.plans, s, func(a, b solution) int { return cmp.Compare(a.value, b.value) })
	if s.value == noSolution || known || at == eliteSize {
		e.failures++
		if e.failures == eliteLife {
			*e = eliteSet{}
		}
		return false
	}
	e.plans, e.failures = slices.Insert(e.plans, at, s), 0
	e.plans = e.plans[:min(len(e.plans), eliteSize)]
	return 2*at < len(e.plans)
}

// pair picks two plans of a full set.
func (e *eliteSet) pair(random *rand.Rand) (a, b []int) {
	first := random.IntN(eliteSize)
	return e.plans[first].open, e.plans[(first+1+random.IntN(eliteSize-1))%eliteSize].open
}

// between returns a random plan half way between two, whose sites are in rising order.
func (w *Walker) between(a, b []int) []int {
	var both, either []int
	for _, i := range a {
		if _, shared := slices.BinarySearch(b, i); shared {
			both = append(both, i)
		} else {
			either = append(either, i)
		}
	}
	for _, i := range b {
		if _, shared := slices.BinarySearch(a, i); !shared {
			either = append(either, i)
		}
	}
	return w.fill(both, either, (len(a)+len(b)+w.Rand.IntN(2))/2)
}
