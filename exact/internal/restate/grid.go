package restate

import (
	"math"

	"uflh/instance"
)

// grid says that all costs are decimals with the same number of places, and that
// their excesses are multiples of one step.
type grid struct {
	perOne float64 // 10 to the number of places
	step   int64   // in the last place
}

// findGrid looks for the coarsest grid with up to nine decimal places.
func findGrid(in *instance.Instance, base Base) (grid, bool) {
	for g := (grid{perOne: 1}); g.perOne <= 1e9; g = (grid{perOne: g.perOne * 10}) {
		fits := true
		base.span(in, func(cost, least float64) float64 { // for its walk over the costs
			fits = fits && g.holds(cost) && g.holds(least)
			if fits && g.step != 1 {
				g.step = gcd(g.step, int64(g.count(cost)-g.count(least)))
			}
			return 0
		}, false)
		if fits {
			g.step = max(g.step, 1)
			return g, true
		}
	}
	return grid{}, false
}

func (g grid) count(cost float64) float64 { return math.Round(cost * g.perOne) }

// holds reports whether a cost is what a decimal of up to 15 digits on the grid reads as.
func (g grid) holds(cost float64) bool {
	count := g.count(cost)
	return math.Abs(count) <= 1e15 && count/g.perOne == cost
}

func (g grid) unit() float64 { return float64(g.step) / g.perOne }

func (g grid) units(cost, least float64) float64 {
	return (g.count(cost) - g.count(least)) / float64(g.step)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
