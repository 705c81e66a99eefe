package eval

import (
	"cmp"
	"slices"
)

// tile is how many columns of a row vector code draws on at once.
const tile = 64

// tiling is the order of the sites in a row of prices. Sites that cost the same customers little
// share a tile, so that where costs are distances, the head of a list misses many tiles.
type tiling struct {
	siteIn   []int   // by column
	columnOf []int32 // by site
}

func newTiling(g *Grid, r rounding) tiling {
	const mostProbes = 16
	t := tiling{make([]int, g.Sites()), make([]int32, g.Sites())}
	for i := range t.siteIn {
		t.siteIn[i] = i
	}
	if g.Sites() > 2*tile { // else few lists would miss one
		probes := make([][]Step, min(mostProbes, g.Customers()))
		for k := range probes {
			j := k * g.Customers() / len(probes)
			probes[k] = slices.Repeat([]Step{mostSteps}, g.Sites())
			for _, e := range g.lists[j][:g.ListLength(j)] {
				probes[k][e.site()] = r.entryCost(j, e.cost())
			}
		}
		bisect(t.siteIn, probes)
	}
	for column, i := range t.siteIn {
		t.columnOf[i] = int32(column)
	}
	return t
}

// tiles returns how many a row has.
func (t *tiling) tiles() int { return tilesOf(t.siteIn) }

func tilesOf(sites []int) int { return (len(sites) + tile - 1) / tile }

// bisect orders sites by the probe, a customer's costs, that varies most among them, and then each half likewise.
func bisect(sites []int, probes [][]Step) {
	if len(sites) <= tile {
		return
	}
	costs, widest := probes[0], int64(0)
	for _, probe := range probes {
		var sum, squares int64
		for _, i := range sites {
			sum, squares = sum+int64(probe[i]), squares+int64(probe[i])*int64(probe[i])
		}
		if spread := squares*int64(len(sites)) - sum*sum; spread > widest {
			costs, widest = probe, spread
		}
	}
	slices.SortFunc(sites, func(a, b int) int { return cmp.Or(cmp.Compare(costs[a], costs[b]), cmp.Compare(a, b)) })
	half := tilesOf(sites) / 2 * tile
	bisect(sites[:half], probes)
	bisect(sites[half:], probes)
}
