package explain

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"uflh/run"
)

// newCurve plots the cost of each count. One without a plan is a mark on the axis.
func newCurve(counts []*planView, best *planView, words terms) *plot {
	sites := words.sell("open sites", "products offered")
	c := &plot{Label: words.Goal + " by the number of " + sites, XTitle: sites}
	low, high := best.Plan.Cost, best.Plan.Cost
	for _, v := range counts {
		if v.Plan != nil {
			high = max(high, v.Plan.Cost)
			if !math.IsInf(v.LowerBound, 0) {
				low = min(low, v.LowerBound)
			}
		}
	}
	low, high = padded(low, high, best.Plan.Cost)
	y := c.layCosts(low, high, words)
	x := func(k int) float64 { return tenths(100 * (float64(k) + 0.5) / float64(len(counts))) }
	unproved := slices.ContainsFunc(counts, func(v *planView) bool { return v.Status == run.Feasible })
	every := int(max(roundStep(float64(len(counts))/7), 1))
	for k, v := range counts {
		if v.Count%every == 0 {
			c.XTicks = append(c.XTicks, tick{At: x(k), Label: count(v.Count)})
		}
		mark := point{spot{x(k), 100}, "none", v.Label + ": no plan", v.Key}
		if v.Plan != nil {
			mark.Y, mark.Class, mark.Title = y(v.Plan.Cost), string(v.Status), v.Label+": "+words.total(v.Plan.Cost)
			c.Cost.extend(mark.spot)
			if unproved && !math.IsInf(v.LowerBound, 0) {
				c.Bound.extend(spot{mark.X, y(v.LowerBound)})
			}
		}
		c.Points = append(c.Points, mark)
	}
	return c
}

// usedSites lists the sites of any plan, those of most plans first. It returns nil
// where they or the counts are too many to take in.
func usedSites(counts []*planView) []int {
	const mostSites, mostCounts = 80, 40
	times := map[int]int{}
	for _, v := range counts {
		for _, i := range v.ranked {
			times[i]++
		}
	}
	if len(times) > mostSites || len(counts) > mostCounts {
		return nil
	}
	return slices.SortedFunc(maps.Keys(times), func(a, b int) int { return cmp.Or(times[b]-times[a], a-b) })
}
