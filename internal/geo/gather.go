package geo

import (
	"math"
	"slices"
)

// Found is a place as seen from a point.
type Found struct {
	Squared, Key float64
	Number       int32
}

// Within returns the places within both limits, in no order, in the memory of found.
func (t *Tree) Within(found []Found, from Vector, squared, key float64) []Found {
	found, _ = t.gather(found, from, math.MaxInt, squared, key)
	return found
}

// Nearest returns, in no order and in the memory of found, all places within the
// square whose keys are at most a limit. It chooses the limit so that there are
// count of them or a few more; the limit is +Inf where there are not so many.
func (t *Tree) Nearest(found []Found, from Vector, count int, squared float64) (_ []Found, limit float64) {
	return t.gather(found, from, max(count, 1), squared, math.Inf(1))
}

func (t *Tree) gather(found []Found, from Vector, count int, squared, limit float64) ([]Found, float64) {
	var walk Walk
	walk.Start(t, from)
	found, crowd := found[:0], count
	for leaf := walk.Next(squared, limit); leaf != nil; leaf = walk.Next(squared, limit) {
		n := len(found)
		found = slices.Grow(found, leafSize)[:n+leafSize]
		for k := range leaf {
			s := from.Squared(leaf[k].Vector)
			key := s * leaf[k].Weight
			found[n] = Found{s, key, leaf[k].Number}
			n += one(s <= squared) & one(key <= limit)
		}
		found = found[:n]
		if n >= crowd {
			found, limit = thin(found, count, limit)
			crowd = len(found) + len(found)/2 + 1
		}
	}
	for before := math.MaxInt; len(found) > count && len(found)-count > 2+count/8 && len(found) < before; {
		before = len(found)
		found, limit = thin(found, count, limit)
	}
	return found, limit
}

// thin lowers the limit about as far as leaves count places, by a histogram of the keys.
func thin(found []Found, count int, limit float64) ([]Found, float64) {
	if math.IsInf(limit, 1) {
		limit = 0
		for _, f := range found {
			limit = max(limit, f.Key)
		}
	}
	const bins = 32
	if limit < 1e-200 {
		return found, limit
	}
	var histogram [bins]int32
	scale := (bins - 0.5) / limit
	for _, f := range found {
		histogram[int(f.Key*scale)%bins]++
	}
	last := 0
	for sum := int(histogram[0]); sum < count; sum += int(histogram[last]) {
		last++
	}
	limit = min(limit, float64(last+1)/scale*(1+1e-9))
	n := 0
	for _, f := range found {
		found[n] = f
		n += one(f.Key <= limit)
	}
	return found[:n], limit
}

// one compiles to no branch, where the processor could not predict it.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
