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
	var far farSites
	var head measuredList
	var growth growth
	for j, old := range in.lists {
		if old.located && (nearestFirst || !covering && in.allWithin(j, limit)) {
			continue
		}
		if err := head.measure(in, j, limit, rules.Distance); err != nil {
			return err
		}
		l, tooFar := head.limited(s.far.of(j), in.UnservedCost(j), covering, in.Demand(j))
		if tooFar != nil && far == nil {
			far = make(farSites, len(in.lists))
		}
		if tooFar != nil {
			far[j] = tooFar
		}
		in.replaceList(j, l)
		if err := growth.check(in, len(l.sites), j+1); err != nil {
			return err
		}
	}
	s.maxDistance, s.far = new(min(limit, *cmp.Or(s.maxDistance, &none))), far
	if in.index != nil {
		in.chooseStorage()
	}
	return nil
}

// growth watches the lists that a limit on distance stores.
type growth struct{ entries, checkedAt int }

// check takes in the entries of one more list, and now and then sees whether those of the remaining
// customers will fit, if they are like the ones that are done.
func (g *growth) check(in *Instance, entries, done int) error {
	const checkEvery = 1 << 21 // entries
	g.entries += entries
	if g.entries-g.checkedAt < checkEvery {
		return nil
	}
	g.checkedAt = g.entries
	if err := in.checkRoom(0); err != nil {
		return fmt.Errorf("the greatest distance needs %w", err)
	}
	remaining := float64(g.entries) / float64(done) * float64(len(in.lists)-done)
	return memory.Check("storing the lists under the greatest distance", int64(entryBytes*remaining))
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
			in.replaceList(j, list{located: true, length: int32(v.length())})
		}
	}
}

// allWithin reports that no site on a located list is beyond a limit.
func (in *Instance) allWithin(j int, limit float64) bool {
	v := in.view(j)
	return min(v.farthest(), v.maxDistance) <= limit
}

// measuredList is a customer's list, at least as far as its last site within a limit.
type measuredList struct {
	ShortList
	beyond []bool // by entry
}

// measure fills m with customer j's list, reusing its memory.
func (m *measuredList) measure(in *Instance, j int, limit float64, distance func(customer, site int) float64) error {
	m.Sites, m.Costs, m.beyond = m.Sites[:0], m.Costs[:0], m.beyond[:0]
	if in.lists[j].located {
		v := in.view(j)
		v.measure(m, limit)
		return nil
	}
	for i, cost := range in.Choices(j) {
		length := in.Distance(j, int(i))
		if math.IsNaN(length) && distance != nil {
			length = distance(j, int(i))
		}
		if math.IsNaN(length) {
			return fmt.Errorf("the distance from customer %q to site %q is not known",
				in.customers[j].Name, in.sites[i].Name)
		}
		m.add(i, cost)
		m.beyond = append(m.beyond, length > limit)
	}
	return nil
}

func (v *view) measure(m *measuredList, limit float64) {
	w := borrowWorkspace()
	defer workspaces.Put(w)
	leastLiked := -1.0 // of the sites within the limit
	w.found = v.tree.Within(w.found, v.from, v.reach(min(limit, v.maxDistance)), math.Inf(1))
	for _, f := range w.found {
		leastLiked = max(leastLiked, v.entry(f.Number, v.distance(f.Number, f.Squared)).preference)
	}
	if leastLiked >= 0 && v.leastAttraction < v.mostAttraction { // a farther site may be liked better
		w.found = v.tree.Within(w.found, v.from, v.maxSquared, v.keyLimit(leastLiked))
	}
	for _, e := range v.rankFound(w) {
		m.add(e.site, e.cost)
		m.beyond = append(m.beyond, !v.within(e.site, v.distanceTo(e.site), limit))
	}
}

// limited returns the list up to its last near site, in memory of its own, and its far sites.
// Those that were far already stay so. In covering, a near site earns the demand.
func (m *measuredList) limited(wasFar []int32, unserved float64, covering bool, demand float64) (_ list, far []int32) {
	length := 0
	for k, i := range m.Sites {
		_, was := slices.BinarySearch(wasFar, i)
		m.beyond[k] = m.beyond[k] || was
		if !m.beyond[k] {
			length = k + 1
		}
	}
	for k, i := range m.Sites[:length] {
		if m.beyond[k] {
			m.Costs[k], far = unserved, append(far, i)
		} else if covering {
			m.Costs[k] = 0 - demand
		}
	}
	slices.Sort(far)
	return storedList(slices.Clone(m.Sites[:length]), slices.Clone(m.Costs[:length])), far
}

func (in *Instance) replaceList(j int, l list) {
	old := in.lists[j]
	in.lists[j], in.entries = l, in.entries+int(l.length-old.length)
	if old.located {
		in.locatedEntries -= int(old.length)
	}
	if l.located {
		in.locatedEntries += int(l.length)
	}
}

// withoutFarEntries returns the instance whose customers do not consider their far sites.
func (in *Instance) withoutFarEntries() *Instance {
	if in.rules.far == nil {
		return in
	}
	out, s := in.withOwnLists(), in.rules.stated
	for j, far := range s.far {
		if far == nil {
			continue
		}
		var near ShortList
		for site, cost := range in.Choices(j) {
			if !in.Far(j, int(site)) {
				near.add(site, cost)
			}
		}
		out.replaceList(j, storedList(near.Sites, near.Costs))
	}
	s.far = nil
	out.rules = newRuleSet(&out, s)
	return &out
}
