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

// Improve is one episode of tabu search, for a [heuristics.Explorer]. It ends after
// ten times as many moves without a better plan as there are open sites, and 50 to 150 more.
func Improve(w *heuristics.Walker) {
	w.Roam(func(c heuristics.Course) { makeMoves(w, c) })
}

func makeMoves(w *heuristics.Walker, c heuristics.Course) {
	size, step := len(w.Tables.OpenSites()), 0
	tabuUntil := make([]int, w.Tables.Sites())
	isTabu := func(site int) bool { return site != eval.None && step < tabuUntil[site] }
	makeTabu := func(site, longestTenure int) {
		if site != eval.None {
			tabuUntil[site] = step + 2 + w.Rand.IntN(longestTenure) // for at least the next move
		}
	}
	admit := func(move eval.Move, price eval.Ticks) bool {
		if isTabu(move.Open) || isTabu(move.Close) {
			return c.BestValue() != math.MaxInt64 && c.Value()+price < c.BestValue() // aspiration
		}
		return true
	}
	staysClosed, staysOpen := tenures(len(tabuUntil), size)
	for improvedAt := 0; step-improvedAt < 10*size+5*staysClosed && w.Next(); step++ {
		move, ok := c.BestMove(admit)
		if !ok {
			continue
		}
		best := c.BestValue()
		c.Apply(move)
		if c.BestValue() < best {
			improvedAt = step
		}
		makeTabu(move.Close, staysClosed)
		makeTabu(move.Open, staysOpen)
	}
}

// tenures returns the longest tenures of a closed and of an opened site, for a plan of some size.
// With many sites, a closed one has many substitutes, so a long tenure costs little. Such a tenure
// keeps the search from cycling, and that of the opened sites shrinks in proportion.
func tenures(sites, size int) (staysClosed, staysOpen int) {
	const leastClosed, mostClosed, mostOpen = 10, 30, 12
	staysClosed = min(max(int(0.85*math.Sqrt(float64(sites))), leastClosed), mostClosed)
	staysOpen = min(1+2*size/5, mostOpen) // so that most of the open sites are never tabu
	return staysClosed, (staysOpen*leastClosed + staysClosed - 1) / staysClosed
}
