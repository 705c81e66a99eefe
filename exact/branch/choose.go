package branch

import "math"

// pull is how much hangs on a site in the relaxation.
type pull struct {
	reach   float32 // how many customers get as far down their lists as the site
	tension float32 // Σ|λ|: what it takes to make them agree about it
}

// branchingSite returns the undecided site on which to split, or -1. A good one is
// about half open, and would capture many customers if it were opened.
func (r *relaxation) branchingSite(decisions []decision) int {
	r.pulls = zeroed(r.pulls, len(decisions)+lanes)
	pulls := r.pulls
	var left float32
	for chunk, joined := range r.joined[:len(r.owner)] {
		// 1 where a row begins, without a branch.
		left = math.Float32frombits(math.Float32bits(left)&uint32(joined) | math.Float32bits(1)&^uint32(joined))
		sites := (*[lanes]int32)(r.site[chunk*lanes:])
		x, lambda := (*[lanes]float32)(r.x[chunk*lanes:]), (*[lanes]float32)(r.lambda[chunk*lanes:])
		for k, i := range sites {
			p := &pulls[i]
			p.reach += left
			p.tension += math.Float32frombits(math.Float32bits(lambda[k]) &^ (1 << 31))
			left -= x[k]
		}
	}
	return bestSite(r.nd, decisions, func(i int) float64 {
		reach, tension := float64(pulls[i].reach), float64(pulls[i].tension)
		return (reach * reach) * (reach * reach) * (tension + 1e-30)
	})
}

// bestSite returns the undecided site with the greatest y(1 − y) × weight, or -1.
func bestSite(nd *node, decisions []decision, weight func(site int) float64) int {
	site, best := -1, 0.0
	for i, d := range decisions {
		if d != undecided {
			continue
		}
		y := min(max(float64(nd.share[i]), 1e-3), 1-1e-3)
		if score := y * (1 - y) * weight(i); site < 0 || score > best {
			site, best = i, score
		}
	}
	return site
}
