// Package tabu is tabu search (Glover, 1989). It always makes the best open, close or swap move,
// even a worsening one. The sites that a move changes are then tabu: they may not change again
// for a random number of moves, their tenure. The aspiration criterion admits a tabu move
// that gives the best plan of the episode.
package tabu

import (
	"context"
	"math"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
)

// Search is tabu search with restarts. An iteration is one move.
func Search(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
	return heuristics.NewExplorer(in, Improve).Search(ctx, settings)
}

// Improve is one episode of tabu search, for [heuristics.Restart]. It ends after
// ten times as many moves without a better plan as there are open sites, and 50 to 150 more.
func Improve(w *heuristics.Walker) {
	w.Roam(func(c heuristics.Course) { walk(w, c) })
}

func walk(w *heuristics.Walker, c heuristics.Course) {
	size, step := len(w.Tables.OpenSites()), 0
	tabuUntil := make([]int, w.Tables.Sites())
	isTabu := func(site int) bool { return site != eval.None && step < tabuUntil[site] }
	makeTabu := func(site, longestTenure int) {
		if site != eval.None {
			tabuUntil[site] = step + 2 + w.Rand.IntN(longestTenure)
		}
	}
	admit := func(move eval.Move, price eval.Ticks) bool {
		if isTabu(move.Open) || isTabu(move.Close) {
			return c.Record() != math.MaxInt64 && c.Value()+price < c.Record() // aspiration
		}
		return true
	}
	staysClosed, staysOpen := tenures(len(tabuUntil), size)
	for improvedAt := 0; step-improvedAt < 10*size+5*staysClosed && w.Next(); step++ {
		move, ok := c.BestMove(admit)
		if !ok {
			continue
		}
		best := c.Record()
		c.Apply(move)
		if c.Record() < best {
			improvedAt = step
		}
		makeTabu(move.Close, staysClosed)
		makeTabu(move.Open, staysOpen)
	}
}

// tenures returns the longest tenures of a closed and of an opened site, for a plan of some size.
// The more sites there are to take a closed one's place, the longer it can be done without.
// That keeps the search moving at less cost than holding sites open does.
func tenures(sites, size int) (staysClosed, staysOpen int) {
	const leastClosed, mostClosed, mostOpen = 10, 30, 12
	staysClosed = min(max(int(0.85*math.Sqrt(float64(sites))), leastClosed), mostClosed)
	staysOpen = min(1+2*size/5, mostOpen) // or few could be closed
	return staysClosed, (staysOpen*leastClosed + staysClosed - 1) / staysClosed
}
