package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"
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
	none := math.Inf(1)
	limit := min(*cmp.Or(rules.MaxDistance, &none), *cmp.Or(rules.Cover, &none), *cmp.Or(s.maxDistance, &none))
	covering := rules.Cover != nil
	if covering {
		in.dropCosts()
	}
	in.lists = slices.Clone(in.lists)
	if !covering && in.index != nil && in.index.leastAttraction == in.index.mostAttraction {
		in.considerWithin(limit) // all far sites lie at the lists' ends
	}
	far, anyFar := make(farSites, len(in.lists)), false
	for j, old := range in.lists {
		if old.located && !covering && in.allWithin(j, limit) {
			continue
		}
		sites, costs, distances, err := in.measuredHead(j, limit, rules.Distance)
		if err != nil {
			return err
		}
		isFar := func(k int) bool { return distances[k] > limit || s.far.holds(j, int(sites[k])) }
		length := len(sites)
		for length > 0 && isFar(length-1) {
			length--
		}
		for k := range length {
			if isFar(k) {
				far[j], anyFar = append(far[j], sites[k]), true
			}
		}
		slices.Sort(far[j])
		price := func(cost float64) float64 { return cost }
		if covering {
			price = func(float64) float64 { return 0 - in.Demand(j) }
		}
		in.replaceList(j, storedList(slices.Clone(sites[:length]), costs[:length]).repriced(price, in.UnservedCost(j), far[j]))
		if err := in.checkRoom(0); err != nil {
			return fmt.Errorf("the greatest distance needs %w", err)
		}
	}
	if s.maxDistance, s.far = &limit, nil; anyFar {
		s.far = far
	}
	if in.index != nil {
		in.chooseStorage()
	}
	return nil
}

// dropCosts makes sites free of charge, and lets every customer go unserved at no cost.
func (in *Instance) dropCosts() {
	for i := range in.sites {
		in.sites[i].FixedCost = 0
	}
	in.customers = slices.Clone(in.customers)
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

// measuredHead returns a list at least as far as its last site within a limit, with distances.
func (in *Instance) measuredHead(j int, limit float64, measure func(customer, site int) float64,
) (sites []int32, costs, distances []float64, err error) {
	if in.lists[j].located {
		v := in.view(j)
		l := v.likedAtLeast(v.leastLikedWithin(limit), true)
		for _, i := range l.sites {
			distances = append(distances, v.distance(v.from.Squared(v.places[i].Vector)))
		}
		return l.sites, l.costs, distances, nil
	}
	sites, costs = in.List(j)
	distances = make([]float64, len(sites))
	for k, i := range sites {
		switch from := in.customers[j].Location; {
		case measure != nil:
			distances[k] = measure(j, int(i))
		case in.metric != nil && from != nil:
			distances[k] = in.metric.Distance(*from, *in.sites[i].Location)
		default:
			distances[k] = math.NaN()
		}
		if math.IsNaN(distances[k]) {
			return nil, nil, nil, fmt.Errorf("the distance from customer %q to site %q is not known",
				in.customers[j].Name, in.sites[i].Name)
		}
	}
	return sites, costs, distances, nil
}

// leastLikedWithin returns the worst preference for a site within a limit, or -1.
func (v *view) leastLikedWithin(limit float64) float64 {
	w := borrowWorkspace()
	defer workspaces.Put(w)
	worst := -1.0
	w.found = v.tree.Within(w.found, v.from, v.reach(min(limit, v.maxDistance)), math.Inf(1))
	for _, f := range w.found {
		if distance := v.distance(f.Squared); distance <= limit {
			worst = max(worst, v.entry(f.Number, distance).preference)
		}
	}
	return worst
}

// likedAtLeast returns the head of the list that is liked better than a preference, or as well.
func (v *view) likedAtLeast(preference float64, orAsWell bool) list {
	if preference < 0 {
		return list{}
	}
	w := borrowWorkspace()
	defer workspaces.Put(w)
	w.found = v.tree.Within(w.found, v.from, v.maxSquared, v.keyLimit(preference))
	entries := slices.DeleteFunc(v.rankFound(w), func(e entry) bool {
		return e.preference > preference || e.preference == preference && !orAsWell
	})
	return listOf(entries)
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
	out, s := *in, in.rules.stated
	out.lists = slices.Clone(in.lists)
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
