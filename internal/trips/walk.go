package trips

// Near the shortest longest trip, few plans keep the limit, and a search by costs sees a plateau. So a
// weighting local search looks first (Morris, 1993). It takes a customer whose trip is too long, makes the
// best move that changes where that customer goes, and lets all who are still sent too far count for more.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"uflh/instance"
)

// walk keeps its weights from one call to the next, while more customers become critical.
type walk struct {
	random  *rand.Rand
	weights []int32 // by critical customer
	steps   int

	in      *instance.Instance // in which a trip that is too long has a cost, and no other has
	totals  *instance.Totals
	open    []int
	place   []int32 // by site: its place in open, or -1
	movedAt []int   // by site

	// What each move would add to the weight of the failing customers, as in package delta.
	failing          []int
	opening, closing []int32
	swapping         []int32 // by place and site: beyond those two
}

const (
	none        = -1
	mostSwaps   = 1 << 22 // for which a step is still quick
	forgetEvery = 2000    // steps
)

// find looks for a plan that pays no penalty, for so many steps. It keeps the linear rules, and finds
// nothing under rules on loads.
func (w *walk) find(ctx context.Context, in *instance.Instance, start []int, steps int) (open []int, found bool) {
	if in.RuleSet().Loads() != nil {
		return nil, false
	}
	m := in.Sites()
	w.in, w.totals, w.open = in, in.RuleSet().Totals(start), slices.Clone(start)
	w.place, w.movedAt, w.opening = slices.Repeat([]int32{none}, m), make([]int, m), make([]int32, m)
	for k, i := range w.open {
		w.place[i] = int32(k)
	}
	w.weights = append(w.weights, slices.Repeat([]int32{1}, in.Customers()-len(w.weights))...)
	for ; steps > 0 && len(w.open)*m <= mostSwaps && ctx.Err() == nil; steps-- {
		w.price()
		if len(w.failing) == 0 {
			return w.open, true
		}
		w.steps++
		w.move(w.bestFor(w.failing[w.random.IntN(len(w.failing))]))
		for _, j := range w.failing {
			w.weights[j]++
		}
		for j := 0; w.steps%forgetEvery == 0 && j < len(w.weights); j++ {
			w.weights[j] -= w.weights[j] / 2
		}
	}
	return nil, false
}

// price finds the failing customers, and what each move would do.
func (w *walk) price() {
	m := len(w.opening)
	clear(w.opening)
	w.closing = append(w.closing[:0], make([]int32, len(w.open))...)
	w.swapping = append(w.swapping[:0], make([]int32, len(w.open)*m)...)
	w.failing = w.failing[:0]
	for j, weight := range w.weights {
		sites, costs := w.in.List(j)
		paid := func(rank int) int32 {
			if rank < len(costs) && costs[rank] > 0 || rank >= len(costs) && w.in.UnservedCost(j) > 0 {
				return weight
			}
			return 0
		}
		first := w.nextOpen(sites, 0)
		now := paid(first)
		if now > 0 {
			w.failing = append(w.failing, j)
		}
		for rank, i := range sites[:first] {
			w.opening[i] += paid(rank) - now
		}
		if first == len(sites) {
			continue
		}
		second, a := w.nextOpen(sites, first+1), int(w.place[sites[first]])
		then, swaps := paid(second), w.swapping[a*m:][:m]
		w.closing[a] += then - now
		for _, i := range sites[:first] {
			swaps[i] -= then - now
		}
		for rank := first + 1; rank < second; rank++ {
			swaps[sites[rank]] += paid(rank) - then
		}
	}
}

// nextOpen returns the rank of the first open site from a rank on, or the list's length.
func (w *walk) nextOpen(sites []int32, rank int) int {
	for rank < len(sites) && w.place[sites[rank]] == none {
		rank++
	}
	return rank
}

// bestFor returns the best move that opens a near site which a customer would go to, or closes the
// far one that it goes to now. Of equal moves it takes the one whose sites have rested longest.
func (w *walk) bestFor(j int) (opened, closed int) {
	const tenure = 2 // steps for which a site that has moved stays so
	opened, closed = none, none
	least, oldest := int32(math.MaxInt32), 0
	try := func(i, a int) {
		var change int32
		var age int
		if i != none {
			change, age = w.opening[i], w.movedAt[i]
		}
		if a != none {
			change, age = change+w.closing[w.place[a]], age+w.movedAt[a]
		}
		if i != none && a != none {
			change += w.swapping[int(w.place[a])*len(w.opening)+i]
		}
		if change > least || change == least && age >= oldest {
			return
		}
		rested := func(site int) bool { return site == none || w.movedAt[site]+tenure < w.steps+1 }
		if rested(i) && rested(a) && w.totals.Allows(i, a) {
			opened, closed, least, oldest = i, a, change, age
		}
	}
	sites, costs := w.in.List(j)
	first := w.nextOpen(sites, 0)
	for rank, i := range sites[:first] {
		if costs[rank] == 0 {
			try(int(i), none)
			for _, a := range w.open {
				try(int(i), a)
			}
		}
	}
	for i := none; first < len(sites) && i < len(w.place); i++ {
		if i == none || w.place[i] == none {
			try(i, int(sites[first]))
		}
	}
	return opened, closed
}

func (w *walk) move(opened, closed int) {
	w.totals.Move(opened, closed)
	if closed != none {
		at, last := w.place[closed], w.open[len(w.open)-1]
		w.open[at], w.place[last] = last, at
		w.open, w.place[closed], w.movedAt[closed] = w.open[:len(w.open)-1], none, w.steps
	}
	if opened != none {
		w.open, w.place[opened], w.movedAt[opened] = append(w.open, opened), int32(len(w.open)), w.steps
	}
}
