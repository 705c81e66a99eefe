package explain

import (
	"math"

	"uflh/instance"
)

var palette = []string{
	"#2f6fd0", "#e0762b", "#2a9d78", "#c8467e", "#7d5bd0", "#b8960f", "#1b9fbd", "#cf4436", "#6f9a2e", "#96664a",
}

// colourSites gives each site a place in the palette. A site that had one in the plan before keeps it.
func colourSites(in *instance.Instance, sites []int, before map[int]int) map[int]int {
	colours, used := make(map[int]int, len(sites)), make([][]*instance.Point, len(palette))
	paint := func(i, colour int) { colours[i], used[colour] = colour, append(used[colour], in.Site(i).Location) }
	for _, i := range sites {
		if colour, kept := before[i]; kept {
			paint(i, colour)
		}
	}
	for _, i := range sites {
		if _, kept := before[i]; !kept {
			paint(i, farthestColour(used, in.Site(i).Location))
		}
	}
	return colours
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
