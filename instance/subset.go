package instance

// Subset is an instance's lists with only some of the sites on them, such as the
// open ones of a plan. Goroutines may share it.
type Subset struct {
	in    *Instance
	kept  []bool
	atlas *atlas
}

// Among returns the subset of the sites i with kept[i]. It keeps that slice, which
// must not change while the subset is in use.
func (in *Instance) Among(kept []bool) *Subset {
	s := &Subset{in: in, kept: kept}
	if in.atlas != nil {
		s.atlas = in.atlas.among(kept)
	}
	return s
}

// First returns the site of the subset that customer j likes best, and its cost
// there. The site is -1 where the customer lists none of them.
func (s *Subset) First(j int) (site int, cost float64) {
	l := &s.in.lists[j]
	if l.located {
		v := s.atlas.viewOf(&s.in.customers[j])
		e := v.after(beforeAll)
		return int(e.site), e.cost
	}
	for k, i := range l.sites {
		if s.kept[i] {
			return int(i), l.costs[k]
		}
	}
	return -1, 0
}

// Shorten is [Instance.Shorten] on the lists of the subset.
func (s *Subset) Shorten(list *ShortList, j, head int, below float64) {
	if l := &s.in.lists[j]; l.located {
		v := s.atlas.viewOf(&s.in.customers[j])
		v.shorten(list, head, below)
	} else {
		l.shorten(list, head, below, s.kept)
	}
}
