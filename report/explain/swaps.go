package explain

import (
	"cmp"
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// addSwaps prices each exchange as a closing plus an opening, corrected for the
// closed site's customers that would take the new site and not their second.
func (e *explainer) addSwaps(plan *eval.Plan) {
	var candidates []int
	for i, site := range e.sites {
		if !site.Open && e.in.Site(i).State == instance.Free {
			candidates = append(candidates, i)
		}
	}
	customers := customersBySite(e.in, plan)
	correction, rescued := make([]float64, len(e.sites)), make([]int, len(e.sites))
	for _, out := range plan.Open {
		if e.in.Site(out).State != instance.Free {
			continue
		}
		clear(correction)
		clear(rescued)
		for _, j := range customers[out] {
			sites, costs := e.read(j)
			first := e.fallback(j, 0)
			second := e.fallback(j, first.rank+1)
			for rank, i := range sites[:second.rank] {
				correction[i] += costs[max(rank, first.rank)] - second.cost
				rescued[i] += second.stranded
			}
		}
		for _, i := range candidates {
			if rescued[i] == e.sites[out].Stranded {
				change := e.sites[out].Change + e.sites[i].Change + correction[i]
				e.sites[out].offer(i, change)
				e.sites[i].offer(out, change)
			}
		}
	}
}

func (s *Site) offer(with int, change float64) {
	if s.Swap == nil {
		s.Swap = &Swap{with, change}
	} else if change < s.Swap.Change {
		*s.Swap = Swap{with, change}
	}
}

// bestClosed returns the closed sites that could be brought in, by opening or by
// exchange, those that would cost least first.
func bestClosed(sites []Site) (closed []int) {
	least := func(i int) float64 {
		site := sites[i]
		if site.Swap != nil && (!site.Allowed || site.Swap.Change < site.Change) {
			return site.Swap.Change
		}
		return site.Change
	}
	for i, site := range sites {
		if !site.Open && (site.Allowed || site.Swap != nil) {
			closed = append(closed, i)
		}
	}
	slices.SortStableFunc(closed, func(a, b int) int { return cmp.Compare(least(a), least(b)) })
	return closed
}
