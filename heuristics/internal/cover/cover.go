// Package cover looks for sets of sites that reach every customer within a budget.
//
// It is a weighting local search: open the best site for a random uncovered
// customer, close the least useful sites until the budget holds again, and make
// every customer that is still uncovered count for more. See Gao, Yao, Weise and Li,
// "An efficient local search heuristic with row weighting for the unicost set covering problem" (2015).
package cover

import (
	"math/rand/v2"
	"slices"
)

// Problem is a set covering problem. Goroutines may share it.
type Problem struct {
	sites     [][]int32 // by customer
	customers [][]int32 // by site
	cost      []float64
	worth     []float64 // by site: 1 / cost, kept finite
}

// NewProblem takes each customer's sites, of which it must have one, and the sites' costs.
func NewProblem(sites [][]int32, cost []float64) *Problem {
	p := &Problem{sites: sites, cost: cost, customers: make([][]int32, len(cost)), worth: make([]float64, len(cost))}
	for j, list := range sites {
		for _, i := range list {
			p.customers[i] = append(p.customers[i], int32(j))
		}
	}
	dearest := slices.Max(cost)
	for i := range cost {
		p.worth[i] = 1
		if dearest > 0 {
			p.worth[i] = 1 / (cost[i]/dearest + 1e-6)
		}
	}
	return p
}

// Budget bounds a cover.
type Budget struct {
	Cost  float64
	Sites int
}

// Search is one local search, which keeps its place and its weights from call to call.
type Search struct {
	*Problem
	random *rand.Rand

	open      []int
	spent     float64
	score     []int64 // by site: the weight that it alone covers, or would cover
	movedAt   []int64 // by site
	state     []customer
	uncovered []int32
	steps     int64
	Work      int64 // entries touched so far
}

type customer struct {
	weight int64
	count  int32 // of its open sites
	sum    int32 // of their numbers, by exclusive or: the site itself when there is one
	at     int32 // its place in uncovered
}

const (
	tabuTenure  = 3    // steps for which a closed site is not opened again
	forgetEvery = 1000 // steps
)

// NewSearch starts one with no site open.
func (p *Problem) NewSearch(random *rand.Rand) *Search {
	m, n := len(p.cost), len(p.sites)
	s := &Search{Problem: p, random: random}
	s.score, s.movedAt, s.state = make([]int64, m), make([]int64, m), make([]customer, n)
	for j, list := range p.sites {
		s.state[j], s.uncovered = customer{weight: 1, at: int32(j)}, append(s.uncovered, int32(j))
		for _, i := range list {
			s.score[i]++
		}
	}
	return s
}

// Step makes one move, and returns the open sites if they are a cover within the
// budget. The slice is good until the next step.
func (s *Search) Step(budget Budget) ([]int, bool) {
	s.steps++
	s.Work += 32
	if len(s.uncovered) == 0 && len(s.open) > 0 {
		s.closeSite(s.random.IntN(len(s.open)))
	}
	if len(s.uncovered) > 0 {
		s.openSite(s.bestFor(s.uncovered[s.random.IntN(len(s.uncovered))]))
	}
	for len(s.open) > 0 && (s.spent > budget.Cost || len(s.open) > budget.Sites) {
		s.closeSite(s.leastUseful())
	}
	for _, j := range s.uncovered {
		s.state[j].weight++
		s.addScore(j, 1)
	}
	if s.steps%forgetEvery == 0 {
		s.forget()
	}
	return s.open, len(s.uncovered) == 0
}

// forget halves what the weights have gained.
func (s *Search) forget() {
	for j := range s.state {
		c := &s.state[j]
		loss := c.weight / 2
		c.weight -= loss
		switch c.count {
		case 0:
			s.addScore(int32(j), -loss)
		case 1:
			s.score[c.sum] -= loss
		}
	}
}

func (s *Search) addScore(j int32, weight int64) {
	score := s.score
	for _, i := range s.sites[j] {
		score[i] += weight
	}
	s.Work += int64(len(s.sites[j]))
}

// bestFor returns the site of an uncovered customer that gains most for its cost,
// the longest unmoved among equals, avoiding those that were just closed.
func (s *Search) bestFor(j int32) int {
	list := s.sites[j]
	best, most := list[0], -1.0
	for _, i := range list {
		gain := float64(s.score[i]) * s.worth[i]
		if s.steps-s.movedAt[i] <= tabuTenure {
			gain = 0
		}
		if gain > most || gain == most && s.movedAt[i] < s.movedAt[best] {
			best, most = i, gain
		}
	}
	return int(best)
}

// leastUseful returns the place among the open sites of the one that loses least
// for its cost, avoiding the one that was just opened.
func (s *Search) leastUseful() int {
	best, least := -1, 0.0
	for at, i := range s.open {
		if s.movedAt[i] == s.steps {
			continue
		}
		loss := float64(s.score[i]) * s.worth[i]
		if best < 0 || loss < least || loss == least && s.movedAt[i] < s.movedAt[s.open[best]] {
			best, least = at, loss
		}
	}
	s.Work += int64(2 * len(s.open))
	return max(best, 0)
}

func (s *Search) openSite(i int) {
	s.open, s.spent, s.movedAt[i] = append(s.open, i), s.spent+s.cost[i], s.steps
	gain := s.score[i]
	for _, j := range s.customers[i] {
		c := &s.state[j]
		switch c.count {
		case 0:
			s.addScore(j, -c.weight)
			last := len(s.uncovered) - 1
			moved := s.uncovered[last]
			s.uncovered[c.at], s.state[moved].at, s.uncovered = moved, c.at, s.uncovered[:last]
		case 1:
			s.score[c.sum] -= c.weight
		}
		c.count, c.sum = c.count+1, c.sum^int32(i)
	}
	s.score[i] = gain
	s.Work += int64(4 * len(s.customers[i]))
}

func (s *Search) closeSite(at int) {
	i, last := s.open[at], len(s.open)-1
	s.open[at], s.open = s.open[last], s.open[:last]
	s.spent, s.movedAt[i], s.score[i] = s.spent-s.cost[i], s.steps, 0
	for _, j := range s.customers[i] {
		c := &s.state[j]
		c.count, c.sum = c.count-1, c.sum^int32(i)
		switch c.count {
		case 0:
			s.addScore(j, c.weight)
			c.at, s.uncovered = int32(len(s.uncovered)), append(s.uncovered, j)
		case 1:
			s.score[c.sum] += c.weight
		}
	}
	s.Work += int64(4 * len(s.customers[i]))
}
