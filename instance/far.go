package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"uflh/internal/memory"
)

// Far reports that a site is on customer j's list, but beyond [Rules.MaxDistance]. The
// customer still chooses it before those that follow, and then counts as unserved.
//
// Far sites at the end of a list are left off it, as that changes nothing. So there are none
// where customers prefer what is near.
func (in *Instance) Far(j, site int) bool { return in.rules.far.holds(j, site) }

// farSites holds each customer's far sites, in rising order. It is nil where nobody has one.
type farSites [][]int32

func (f farSites) of(j int) []int32 {
	if j >= len(f) {
		return nil
	}
	return f[j]
}

func (f farSites) holds(j, site int) bool {
	_, found := slices.BinarySearch(f.of(j), int32(site))
	return found
}

// limitDistance applies the rules' MaxDistance and Cover to a copy of an instance.
func (in *Instance) limitDistance(s *stated, rules Rules) error {
	if rules.MaxDistance == nil && rules.Cover == nil {
		return nil
	}
	none, covering := math.Inf(1), rules.Cover != nil
	limit := min(*cmp.Or(rules.MaxDistance, &none), *cmp.Or(rules.Cover, &none))
	if covering {
		in.dropCosts()
	} else if s.maxDistance == nil {
		in.unlimited = new(*in)
	}
	in.lists = slices.Clone(in.lists)
	nearestFirst := !covering && in.index != nil && in.index.leastAttraction == in.index.mostAttraction
	if nearestFirst {
		in.considerWithin(limit) // all far sites lie at the lists' ends
	}
	w, far, stored := new(workspace), make(farSites, len(in.lists)), 0
	for j, old := range in.lists {
		if old.located && (nearestFirst || !covering && in.allWithin(j, limit)) {
			continue
		}
		if err := in.measure(w, j, limit, rules.Distance); err != nil {
			return err
		}
		far[j] = in.cutList(j, w.entries, s.far, covering)
		const checkEvery = 1 << 21 // entries
		stored += in.ListLength(j)
		if stored%checkEvery < in.ListLength(j) {
			toCome := float64(stored) / float64(j+1) * float64(len(in.lists)-j-1) // if the rest are like these
			if err := cmp.Or(in.checkRoom(0), memory.Check("storing them", int64(entryBytes*toCome))); err != nil {
				return fmt.Errorf("the lists under the greatest distance: %w", err)
			}
		}
	}
	if !slices.ContainsFunc(far, func(sites []int32) bool { return sites != nil }) {
		far = nil
	}
	s.maxDistance, s.far = new(min(limit, *cmp.Or(s.maxDistance, &none))), far
	in.chooseStorage()
	return nil
}

// dropCosts makes sites free of charge, and lets every customer go unserved at no cost.
func (in *Instance) dropCosts() {
	for i := range in.sites {
		in.sites[i].FixedCost = 0
	}
	in.customers, in.unlimited = slices.Clone(in.customers), nil
	nothing := new(0.0)
	for j := range in.customers {
		in.customers[j].UnservedCost = nothing
	}
}

// considerWithin takes the sites beyond a limit off the located lists.
func (in *Instance) considerWithin(limit float64) {
	nearer := *in.index
	nearer.maxDistance = min(nearer.maxDistance, limit)
	nearer.maxSquared = nearer.reach(nearer.maxDistance)
	in.index = &nearer
	for j, old := range in.lists {
		if old.located {
			v := in.view(j)
			in.setList(j, list{located: true, length: int32(v.length())})
		}
	}
}

// allWithin reports that no site on a located list is beyond a limit.
func (in *Instance) allWithin(j int, limit float64) bool {
	v := in.view(j)
	return min(v.farthest(), v.maxDistance) <= limit
}

// measure leaves customer j's list in w.entries, at least as far as its last site within a limit.
// The sites beyond the limit cost +Inf.
func (in *Instance) measure(w *workspace, j int, limit float64, distance func(customer, site int) float64) error {
	if in.lists[j].located {
		v := in.view(j)
		v.measure(w, limit)
		return nil
	}
	w.entries = w.entries[:0]
	for i, cost := range in.Choices(j) {
		length := in.Distance(j, int(i))
		if math.IsNaN(length) && distance != nil {
			length = distance(j, int(i))
		}
		if math.IsNaN(length) {
			return fmt.Errorf("the distance from customer %q to site %q is not known",
				in.customers[j].Name, in.sites[i].Name)
		}
		if math.IsInf(length, 1) {
			in.unlimited = nil // a file that marks a site as far has no cost for it
		}
		if length > limit {
			cost = math.Inf(1)
		}
		w.entries = append(w.entries, entry{site: i, cost: cost})
	}
	return nil
}

func (v *view) measure(w *workspace, limit float64) {
	w.found = v.tree.Within(w.found, v.from, v.reach(min(limit, v.maxDistance)), math.Inf(1))
	if v.leastAttraction < v.mostAttraction { // a farther site may be liked better
		leastLiked := 0.0
		for _, e := range v.listFound(w) {
			leastLiked = max(leastLiked, e.preference)
		}
		v.findUpTo(w, leastLiked)
	}
	for k, e := range v.rankFound(w) {
		if !v.within(e.site, v.distanceTo(e.site), limit) {
			w.entries[k].cost = math.Inf(1)
		}
	}
}

// cutList gives customer j the list that was measured, up to its last near site, and returns its far sites.
// Those that were far already stay so. In covering, a near site earns the demand.
func (in *Instance) cutList(j int, measured []entry, wasFar farSites, covering bool) (far []int32) {
	isFar := func(e entry) bool { return math.IsInf(e.cost, 1) || wasFar.holds(j, int(e.site)) }
	for len(measured) > 0 && isFar(measured[len(measured)-1]) {
		measured = measured[:len(measured)-1]
	}
	for k, e := range measured {
		if isFar(e) {
			measured[k].cost, far = in.UnservedCost(j), append(far, e.site)
		} else if covering {
			measured[k].cost = 0 - in.Demand(j)
		}
	}
	in.setList(j, listOf(measured))
	slices.Sort(far)
	return far
}
