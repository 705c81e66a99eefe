package explain

import (
	"cmp"
	"math"
	"slices"

	"uflh/eval"
	"uflh/instance"
)

var palette = []string{"#2f6fd0", "#e0762b", "#2a9d78", "#c8467e", "#7d5bd0", "#b8960f", "#1b9fbd", "#cf4436", "#6f9a2e", "#96664a"}

// show ranks a plan's sites by their demand, and colours them. A site keeps its colour
// from the plan before, which may be the zero value.
func show(in *instance.Instance, plan *eval.Plan, demand func(site int) float64, before shownPlan) shownPlan {
	s := shownPlan{Plan: plan, ranked: slices.Clone(plan.Open), colours: make(map[int]int, len(plan.Open))}
	slices.SortStableFunc(s.ranked, func(a, b int) int { return cmp.Compare(demand(b), demand(a)) })
	used := make([][]*instance.Point, len(palette))
	paint := func(i, colour int) { s.colours[i], used[colour] = colour, append(used[colour], in.Site(i).Location) }
	for _, i := range s.ranked {
		if colour, kept := before.colours[i]; kept {
			paint(i, colour)
		}
	}
	for _, i := range s.ranked {
		if _, kept := before.colours[i]; !kept {
			paint(i, farthestColour(used, in.Site(i).Location))
		}
	}
	return s
}

// farthestColour returns the colour whose nearest use is farthest from a place, so
// that neighbours differ. Of equals it takes the least used. The place may be nil.
func farthestColour(used [][]*instance.Point, at *instance.Point) (best int) {
	const mostCompared = 500 // the latest uses of each colour
	farthest := -1.0
	for colour, others := range used {
		nearest := math.Inf(1)
		for _, other := range others[max(len(others)-mostCompared, 0):] {
			if at != nil && other != nil {
				nearest = min(nearest, (at.X-other.X)*(at.X-other.X)+(at.Y-other.Y)*(at.Y-other.Y))
			}
		}
		if nearest > farthest || nearest == farthest && len(others) < len(used[best]) {
			best, farthest = colour, nearest
		}
	}
	return best
}
