package branch

import (
	"math"
	"slices"
)

// ascent steers the multipliers of a classical node, whose costs never fall along
// a list. There the best λ have the form λ_ij = max(0, v_j − c_ij), so it is enough
// to move one worth v_j for each customer, and to read each list only as far as
// that. The method is Barahona and Anbil's volume algorithm.
type ascent struct {
	nd *node

	// By row.
	best, trial []float64 // the worths
	direction   []float64 // a running average of the slopes
	slope       []float64 // 1 − how many open sites the row would pay for
	depth       []int32   // how many entries cost less than the trial worth

	// By site.
	residual, sorted []float64
	open             []float64 // 0 or 1

	rho  float64 // at the last trial
	work int64
}

// climb raises the node's bound towards the cutoff for at most some steps, and
// leaves the best multipliers in the node. Unless it is patient, it gives up once
// the cutoff looks out of reach.
func (a *ascent) climb(nd *node, cutoff float64, steps int, patient bool, stopped func() bool) {
	const (
		blend                     = 0.03 // the weight of a trial in the averages
		firstPace, faster, slower = 0.2, 1.3, 0.67
		failuresToSlow, lookEvery = 6, 10
		optimism                  = 0.7
	)
	a.attach(nd)
	bound := a.try()
	nd.rho = a.rho
	copy(a.direction, a.slope)
	pace, failures, earlier := firstPace, 0, bound
	for step := 1; step <= steps && bound < cutoff && !stopped(); step++ {
		// Before there is a plan the cutoff is far off, and the bound sets the scale.
		if !a.aim(pace * min(cutoff-bound, math.Abs(bound)+math.Abs(cutoff)/100)) {
			break
		}
		value := a.try()
		if agrees := a.absorb(max(blend, 1/float64(step+1))); value > bound {
			bound, nd.rho, failures = value, a.rho, 0
			if a.best, a.trial = a.trial, a.best; agrees {
				pace = min(pace*faster, 2)
			}
		} else if failures++; failures == failuresToSlow {
			pace, failures = pace*slower, 0
		}
		if step%lookEvery == 0 && !patient {
			if (bound-earlier)/lookEvery*optimism*float64(steps-step) < cutoff-bound {
				break
			}
			earlier = bound
		}
	}
	for j, r := range nd.rows {
		for e := r.start; e < r.end(); e++ {
			nd.lambda[e] = float32(max(0, a.best[j]-nd.cost[e]))
		}
	}
	a.work += int64(4 * len(nd.site))
}

func (a *ascent) attach(nd *node) {
	m, n := len(nd.ids), len(nd.rows)
	a.nd = nd
	a.best, a.trial, a.direction, a.slope = resize(a.best, n), resize(a.trial, n), resize(a.direction, n), resize(a.slope, n)
	a.depth, a.residual, a.open = resize(a.depth, n), resize(a.residual, m), resize(a.open, m)
	for j, r := range nd.rows {
		a.best[j] = min(nd.cost[r.start]+float64(nd.lambda[r.start]), nd.cost[r.end()])
	}
	copy(a.trial, a.best)
}

// aim sets the trial worths to where the direction promises a gain over the best.
// It returns false where there is no direction.
func (a *ascent) aim(gain float64) bool {
	var norm float64
	for _, d := range a.direction {
		norm += d * d
	}
	if !(norm > 0) {
		return false
	}
	for j, r := range a.nd.rows {
		worth := a.best[j] + gain/norm*a.direction[j]
		a.trial[j] = min(max(worth, a.nd.cost[r.start]), a.nd.cost[r.end()])
	}
	return true
}

// try returns the bound at the trial worths, and finds its slopes.
func (a *ascent) try() float64 {
	nd, residual := a.nd, a.residual
	copy(residual, nd.fixed)
	bound := nd.base.Float()
	for j, r := range nd.rows {
		worth, k := a.trial[j], 0
		sites := nd.site[r.start:r.end()]
		for costs := nd.cost[r.start:][:len(sites)]; k < len(sites) && costs[k] < worth; k++ {
			residual[sites[k]] -= worth - costs[k]
		}
		a.depth[j], bound = int32(k), bound+worth
		a.work += int64(k + 8)
	}
	bound += a.openSites()
	for j, r := range nd.rows {
		slope := 1.0
		for _, i := range nd.site[r.start:][:a.depth[j]] {
			slope -= a.open[i]
		}
		if slope > 0 && a.trial[j] == nd.cost[r.end()] {
			slope = 0 // the fallback serves it
		}
		a.slope[j] = slope
	}
	return bound
}

// openSites opens the sites with the least residuals that pay and that the limits
// allow, sets ρ to where it draws the line, and returns the residuals' sum.
func (a *ascent) openSites() (sum float64) {
	paying := 0
	for _, residual := range a.residual {
		if residual < 0 {
			paying++
		}
	}
	count := min(max(paying, a.nd.minOpen), a.nd.maxOpen)
	if a.rho = 0; count != paying {
		a.sorted = append(a.sorted[:0], a.residual...)
		slices.Sort(a.sorted)
		a.rho = -a.sorted[min(count, len(a.sorted)-1)]
		if count > paying {
			a.rho = -a.sorted[count-1]
		}
	}
	clear(a.open)
	for _, onTheLine := range [...]bool{false, true} {
		for i := 0; i < len(a.residual) && count > 0; i++ {
			if residual := a.residual[i]; onTheLine && residual == -a.rho || !onTheLine && residual < -a.rho {
				a.open[i], sum, count = 1, sum+residual, count-1
			}
		}
	}
	return sum
}

// absorb blends the last trial into the averages, and reports whether its slopes
// agreed with the direction.
func (a *ascent) absorb(weight float64) bool {
	var agreement float64
	for j, slope := range a.slope {
		agreement += slope * a.direction[j]
		a.direction[j] += weight * (slope - a.direction[j])
	}
	for i, open := range a.open {
		a.nd.share[i] += float32(weight) * (float32(open) - a.nd.share[i])
	}
	return agreement >= 0
}

// branchingSite returns the undecided site nearest to half open, or -1.
func (a *ascent) branchingSite(decisions []decision) int {
	return bestSite(a.nd, decisions, func(int) float64 { return 1 })
}
