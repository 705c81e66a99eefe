package heuristics

import (
	"cmp"
	"slices"

	"uflh/eval"
)

// byPull returns the free sites, last those that most often come just before a cheaper
// one on a list. It returns nil where none ever does.
func byPull(p *problem) []int {
	g := p.grid
	pull, seen, found := make([]float64, g.Sites()), make([]float64, g.Sites()), false
	for j := range g.Customers() {
		for rank := 1; rank < g.ListLength(j); rank++ {
			a, before := g.Entry(j, rank-1)
			b, after := g.Entry(j, rank)
			if seen[a], seen[b] = seen[a]+1, seen[b]+1; before > after {
				pull[a], pull[b], found = pull[a]+1, pull[b]-1, true
			}
		}
	}
	if !found {
		return nil
	}
	sites := slices.Clone(p.free)
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(pull[a]/(seen[a]+1), pull[b]/(seen[b]+1)) })
	return sites
}

// restartMeekly begins an episode from a local optimum among the sites of less pull.
// Neighbours of like pull share their customers out well, but one site of more pull
// spoils that, so single moves seldom lead to such a plan.
func (w *Walker) restartMeekly(byPull []int) {
	const least, most = 0.25, 0.75
	meek := slices.Clone(byPull[:int(float64(len(byPull))*(least+float64((most-least)*w.Rand.Float64())))])
	size := min(max(len(w.Tables.OpenSites()), w.minOpen), w.maxOpen)
	if len(meek) < size {
		w.restartAtRandom()
		return
	}
	isMeek := maskOf(w.grid.Sites(), meek)
	w.newEpisode()
	w.MoveTo(w.fill(slices.Clone(w.forced), meek, size))
	w.descend(false, func(move eval.Move, _ eval.Ticks) bool { return move.Open == eval.None || isMeek[move.Open] })
	w.Descend()
}
