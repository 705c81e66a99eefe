package instance

import (
	"math"
	"sync"

	"uflh/internal/geo"
)

// workspace is the memory in which a located list is worked out.
type workspace struct {
	ranker
	found []geo.Found
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func borrowWorkspace() *workspace {
	return workspaces.Get().(*workspace) //nolint:forcetypeassert // the pool holds nothing else
}

// head returns the start of the list: at least count entries, or all that there are.
func (v *view) head(w *workspace, count int) []entry {
	limit := math.Inf(1)
	if count < len(v.tree.Places())/2 && v.keysAreSafe() {
		w.found, limit = v.tree.Nearest(w.found, v.from, count+1, v.maxSquared)
	} else {
		w.found = v.tree.Within(w.found, v.from, v.maxSquared, limit)
	}
	for {
		entries := v.rankFound(w)
		certain := len(entries) // those that no site beyond the limit can come before
		for certain > 0 && v.keyLimit(entries[certain-1].preference) > limit {
			certain--
		}
		switch {
		case certain >= count || math.IsInf(limit, 1):
			return entries[:certain]
		case len(entries) >= count:
			limit = v.keyLimit(entries[count-1].preference)
		default:
			limit = math.Inf(1)
		}
		w.found = v.tree.Within(w.found, v.from, v.maxSquared, limit)
	}
}

// listFound returns the listed sites among those found, in no order.
func (v *view) listFound(w *workspace) []entry {
	w.entries = w.entries[:0]
	for _, f := range w.found {
		if distance := v.distance(f.Number, f.Squared); v.considers(f.Number, distance) {
			w.entries = append(w.entries, v.entry(f.Number, distance))
		}
	}
	return w.entries
}

// rankFound is [view.listFound] in list order.
func (v *view) rankFound(w *workspace) []entry {
	w.order(v.listFound(w), v.ties)
	return w.entries
}

// findUpTo finds the sites that are liked at least so well, and perhaps some more.
func (v *view) findUpTo(w *workspace, preference float64) {
	w.found = v.tree.Within(w.found, v.from, v.maxSquared, v.keyLimit(preference))
}

// whole returns the list in memory of its own.
func (v *view) whole() list {
	w := borrowWorkspace()
	defer workspaces.Put(w)
	return listOf(v.head(w, math.MaxInt))
}

func listOf(entries []entry) list {
	l := storedList(make([]int32, len(entries)), make([]float64, len(entries)))
	for k, e := range entries {
		l.sites[k], l.costs[k] = e.site, e.cost
	}
	return l
}

// cheap returns the entries after the last one that cost less than below, in list
// order, and the least cost of the others after it.
func (v *view) cheap(w *workspace, last entry, below float64) (_ []entry, floor float64) {
	var walk geo.Walk
	walk.Start(v.tree, v.from)
	w.entries, floor = w.entries[:0], math.Inf(1)
	limit, anyKey := v.maxSquared, math.Inf(1)
	for leaf := walk.Next(limit, anyKey); leaf != nil; leaf = walk.Next(limit, anyKey) {
		for k := range leaf {
			squared := v.from.Squared(leaf[k].Vector)
			if squared > limit {
				continue
			}
			distance := v.distance(leaf[k].Number, squared)
			switch e := v.entry(leaf[k].Number, distance); {
			case !v.considers(e.site, distance) || !v.ties.before(last, e):
			case e.cost < below:
				w.entries = append(w.entries, e)
			default:
				floor = min(floor, e.cost)
				if v.rate >= 0 { // then no farther site costs less
					limit = min(limit, v.reach(distance))
				}
			}
		}
	}
	w.order(w.entries, v.ties)
	return w.entries, floor
}

// first returns the list's first entry. Its site is -1 where the list is empty.
func (v *view) first() entry {
	var walk geo.Walk
	walk.Start(v.tree, v.from)
	best, limit := entry{site: -1}, math.Inf(1)
	for leaf := walk.Next(v.maxSquared, limit); leaf != nil; leaf = walk.Next(v.maxSquared, limit) {
		for k := range leaf {
			squared := v.from.Squared(leaf[k].Vector)
			if squared*leaf[k].Weight > limit {
				continue
			}
			distance := v.distance(leaf[k].Number, squared)
			e := v.entry(leaf[k].Number, distance)
			if v.considers(e.site, distance) && (best.site < 0 || v.ties.before(e, best)) {
				best, limit = e, v.keyLimit(e.preference)
			}
		}
	}
	return best
}

// find returns how many entries come before a site, and its cost; -1 where it is not listed.
func (v *view) find(site int32) (rank int, cost float64) {
	distance := v.distanceTo(site)
	if !v.considers(site, distance) {
		return -1, 0
	}
	w, target := borrowWorkspace(), v.entry(site, distance)
	defer workspaces.Put(w)
	v.findUpTo(w, target.preference)
	for _, e := range v.listFound(w) {
		if v.ties.before(e, target) {
			rank++
		}
	}
	return rank, target.cost
}

func (v *view) length() (length int) {
	if v.farthest() <= v.maxDistance {
		return len(v.tree.Places())
	}
	w := borrowWorkspace()
	defer workspaces.Put(w)
	v.findUpTo(w, math.Inf(1))
	for _, f := range w.found {
		if v.considers(f.Number, v.distance(f.Number, f.Squared)) {
			length++
		}
	}
	return length
}

// farthest returns a distance that no site's exceeds.
func (v *view) farthest() float64 {
	return geo.Round(v.rounding, v.surface.Distance(v.tree.Farthest(v.from)*(1+1e-9))+v.doubt(0))
}
