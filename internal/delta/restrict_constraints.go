package delta

import "uflh/instance"

// constraintRestrictor gives a restriction the constraints that its sites and customers touch.
// Each starts from its sum in the whole plan. What the restriction's own sites and customers add
// to it is then taken off, which leaves its base. Among them are the loads of the open sites
// around the restriction, to which its customers may go.
type constraintRestrictor struct {
	from   *sums
	to     *constraints
	number map[int32]int32 // the new number of each constraint, by its old one
}

func restrictConstraints(t *Tables, sites []int) *constraintRestrictor {
	to := &constraints{terms: make([][]instance.Term, len(sites))}
	r := &constraintRestrictor{from: t.sums, to: to, number: map[int32]int32{}}
	for _, i := range sites {
		r.include(int32(i))
	}
	r.include(int32(t.grid.Sites()))
	for k, i := range sites {
		for _, term := range t.sums.terms[i] {
			term.Row = r.include(term.Row)
			to.terms[k] = append(to.terms[k], term)
			if t.isOpen[i] {
				to.limits[term.Row].base -= term.Amount
			}
		}
	}
	return r
}

// include returns the new number of a constraint.
func (r *constraintRestrictor) include(old int32) int32 {
	k, known := r.number[old]
	if !known {
		k = int32(len(r.to.limits))
		r.number[old], r.to.limits = k, append(r.to.limits, r.from.limits[old])
		r.to.limits[k].base = r.from.totals[old].sum
	}
	return k
}

// takeCustomer takes customer j's demand off the base of its load. It returns that demand, and
// the new number of its load at the rank where its restricted list ends.
func (r *constraintRestrictor) takeCustomer(j int, end int32) (demand int64, endLoad int32) {
	from := r.from
	now := r.include(from.flows.routes[j].atFirst)
	r.to.limits[now].base -= from.demand[j]
	return from.demand[j], r.include(from.loadAt(from.plan.grid, j, end))
}
