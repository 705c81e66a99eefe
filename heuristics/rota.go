package heuristics

import "math"

// rota shares a walker's work among its improvers. Each has one episode in turn, and after
// that work in proportion to the good plans that it finds for its work.
type rota struct {
	first    int  // the improver that begins
	even     bool // they go on in turn, whatever they find
	accounts []account
}

type account struct {
	work int64
	wins int
}

// served is least for the improver that is furthest behind. Wins grow with the work given, so
// their root is what keeps the shares in proportion, and leaves no improver without one.
func (a account) served() float64 { return float64(a.work) / math.Sqrt(float64(1+a.wins)) }

// next returns the number of the improver that is to have an episode.
func (r *rota) next() int {
	next := r.first % len(r.accounts)
	for turn := range r.accounts {
		if k := (r.first + turn) % len(r.accounts); r.accounts[k].served() < r.accounts[next].served() {
			next = k
		}
	}
	return next
}

// book enters an improver's episode.
func (r *rota) book(improver int, work int64, won bool) {
	if r.even {
		work, won = 0, false
	}
	a := &r.accounts[improver]
	if a.work += work + 1; won {
		a.wins++
	}
}
