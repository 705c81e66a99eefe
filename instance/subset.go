package instance

import "math"

// Subset is an instance's lists with only some of the sites on them, such as the
// open ones of a plan. Goroutines may share it.
type Subset struct {
	in    *Instance
	kept  []bool
	index *siteIndex
}

// Among returns the subset of the sites i with kept[i], or of all sites where kept is nil. It keeps
// that slice, which must not change while the subset is in use.
func (in *Instance) Among(kept []bool) *Subset {
	return &Subset{in, kept, in.index.among(kept)}
}

func (s *Subset) holds(site int32) bool { return s.kept == nil || s.kept[site] }

// First returns the site of the subset that customer j likes best, and its cost
// there. The site is -1 where the customer lists none of them.
func (s *Subset) First(j int) (site int, cost float64) {
	l := &s.in.lists[j]
	if l.located {
		v := s.index.viewOf(&s.in.customers[j])
		e := v.first()
		return int(e.site), e.cost
	}
	for k, i := range l.sites {
		if s.holds(i) {
			return int(i), l.costs[k]
		}
	}
	return -1, 0
}

// Shorten fills list, reusing its memory, with the first head entries of customer j's list in the
// subset, and then every later entry that costs less than below, in list order. The unserved cost has
// no part in it.
func (s *Subset) Shorten(list *ShortList, j, head int, below float64) {
	*list = ShortList{Sites: list.Sites[:0], Costs: list.Costs[:0], Floor: math.Inf(1)}
	l := &s.in.lists[j]
	if l.located {
		v := s.index.viewOf(&s.in.customers[j])
		v.shorten(list, head, below)
	}
	for k, cost := range l.costs { // a located list stores none
		switch {
		case !s.holds(l.sites[k]):
		case list.Head < head:
			list.Head++
			list.add(l.sites[k], cost)
		case cost < below:
			list.add(l.sites[k], cost)
		case cost < list.Floor:
			list.Floor = cost
		}
	}
}

// Through fills list, reusing its memory, with the start of customer j's list in the
// subset, up to and with the count-th site that is also in marks. It reports whether
// there are so many; if not, the list is whole. Marks must lie within the subset, and
// count be 1 or more. The list's Floor is -Inf, for nothing is known of the rest.
func (s *Subset) Through(list *ShortList, j int, marks *Subset, count int) (found bool) {
	*list = ShortList{Sites: list.Sites[:0], Costs: list.Costs[:0], Floor: math.Inf(-1)}
	if l := &s.in.lists[j]; l.located {
		v := marks.index.viewOf(&s.in.customers[j])
		found = v.through(list, s.index, count)
	} else {
		for k := 0; k < len(l.sites) && !found; k++ {
			if i := l.sites[k]; s.holds(i) {
				list.add(i, l.costs[k])
				if marks.holds(i) {
					count--
					found = count == 0
				}
			}
		}
	}
	list.Head = len(list.Sites)
	return found
}

// through lists the sites of a wider index as far as the view's own count-th.
func (v *view) through(list *ShortList, wider *siteIndex, count int) (found bool) {
	w := borrowWorkspace()
	defer workspaces.Put(w)
	last, limit := int32(-1), math.Inf(1)
	if marked := v.head(w, count); len(marked) >= count {
		last, limit = marked[count-1].site, v.keyLimit(marked[count-1].preference)
	}
	w.found = wider.tree.Within(w.found, v.from, v.maxSquared, limit)
	for _, e := range v.rankFound(w) {
		list.add(e.site, e.cost)
		if e.site == last {
			return true
		}
	}
	return false
}
