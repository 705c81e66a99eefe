// Package tabu is tabu search, after Glover: always make the best open, close or
// swap move, even uphill, and for a random few iterations do not move the same
// sites again, unless that sets a record.
package tabu

import (
	"context"
	"math"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
)

// tenures returns the longest times, in moves, that a site stays closed and stays open, for
// a plan of some size. The more sites there are to take a closed one's place, the longer it can be
// done without. That keeps the search moving at less cost than holding sites open does.
func tenures(sites, size int) (staysClosed, staysOpen int) {
	const leastClosed, mostClosed, mostOpen = 10, 30, 12
	staysClosed = min(max(int(0.85*math.Sqrt(float64(sites))), leastClosed), mostClosed)
	staysOpen = min(1+2*size/5, mostOpen) // or few could be closed
	return staysClosed, (staysOpen*leastClosed + staysClosed - 1) / staysClosed
}

// Search is tabu search with restarts. An iteration is one move.
func Search(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
	return heuristics.NewExplorer(in, Improve).Search(ctx, settings)
}

// Improve is one episode of tabu search, for [heuristics.Restart]. It ends after
// ten times as many moves without a record as there are open sites, and 50 to 150 more.
func Improve(w *heuristics.Walker) {
	size := len(w.Tables.OpenSites())
	w.Roam(func(c heuristics.Course) { roam(w, c, size) })
}

// roam makes the moves of an episode that begins with so many sites open.
func roam(w *heuristics.Walker, c heuristics.Course, size int) {
	freeAt, step := make([]int, w.Grid().Sites()), 0
	free := func(site int) bool { return site == eval.None || freeAt[site] <= step }
	hold := func(site, tenure int) {
		if site != eval.None {
			freeAt[site] = step + 2 + w.Rand.IntN(tenure)
		}
	}
	admit := func(move eval.Move, price eval.Ticks) bool {
		return free(move.Open) && free(move.Close) || c.Record() != math.MaxInt64 && c.Value()+price < c.Record()
	}
	staysClosed, staysOpen := tenures(len(freeAt), size)
	for recordAt := 0; step-recordAt < 10*size+5*staysClosed && w.Next(); step++ {
		move, ok := c.BestMove(admit)
		if !ok {
			continue
		}
		record := c.Record()
		if c.Apply(move); c.Record() < record {
			recordAt = step
		}
		hold(move.Close, staysClosed)
		hold(move.Open, staysOpen)
	}
}
