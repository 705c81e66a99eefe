package branch

import "slices"

// How quickly the running averages forget.
const (
	shareWeight   = 0.1
	averageWeight = 0.06
)

// gait is how the multipliers move, relative to the temperature.
type gait struct{ step, firmness, momentum float64 }

// relaxation moves one node's multipliers towards a better bound.
type relaxation struct {
	sweep
	block  []float32 // holds the sweep's cost, x, velocity and y
	nd     *node
	offset float64   // the node's base, plus each row's cheapest cost
	lists  []float32 // by site: how many lists hold it
	per    []float32 // 1 / lists, or 0
	perSum float64   // Σ per
	// limited says that a limit on the number of open sites can bind.
	limited     bool
	rhoVelocity float64

	steps   int
	average []float32 // of x, kept only while cuts are looked for
	load    []float32 // by row: its cuts

	pulls     []pull
	separator separator
	work      int64
}

// attach prepares to work on a node.
func (r *relaxation) attach(nd *node) {
	m, entries := len(nd.ids), len(nd.site)
	r.nd, r.steps, r.rhoVelocity = nd, 0, 0
	r.rows, r.site, r.lambda, r.sites = nd.rows, nd.site, nd.lambda, int32(m)
	// One block, staggered, so that the arrays do not compete for the same cache sets.
	stride := (entries+window+1023)&^1023 + 208
	r.block = resize(r.block, 4*stride)
	r.cost, r.x = r.block[:entries+window], r.block[stride:][:entries+window]
	r.velocity, r.y = r.block[2*stride:][:entries], r.block[3*stride:][:entries+window]
	clear(r.velocity)
	r.cheapest = resize(r.cheapest, len(nd.rows))
	r.owner, r.joined = resize(r.owner, entries/lanes), resize(r.joined, entries/lanes+1)
	r.least, r.weight = resize(r.least, len(nd.rows)), resize(r.weight, len(nd.rows))
	r.mean, r.total = zeroed(r.mean, inSiteBlocks(m+lanes)), zeroed(r.total, inSiteBlocks(m+lanes))
	r.lists, r.per = zeroed(r.lists, m+lanes), zeroed(r.per, m)
	copy(r.mean, nd.share)
	r.limited = nd.minOpen > 0 || nd.maxOpen < m
	if nd.rho > 0 && nd.maxOpen >= m || nd.rho < 0 && nd.minOpen == 0 {
		nd.rho = 0
	}
	r.layOut()
	r.rebalance()
	for k := range nd.cuts {
		charge(&nd.cuts[k], r.cost, nd.cuts[k].mu)
	}
	r.rateCuts()
	r.work += int64(6*entries + 30*len(nd.cuts))
}

// layOut fills the kernel's costs and chunks, and sums λ and the lists by site.
func (r *relaxation) layOut() {
	nd := r.nd
	end := len(r.owner)
	r.joined[end] = 0
	for j, row := range slices.Backward(nd.rows) {
		first := int(row.start / lanes)
		for chunk := first; chunk < end; chunk++ {
			r.owner[chunk], r.joined[chunk] = int32(j), -1
		}
		r.joined[first], end = 0, first
	}
	kernel.narrow(&r.sweep, nd.cost)
	r.offset = nd.base.Float()
	for _, cheapest := range r.cheapest {
		r.offset += cheapest
	}
	lambda, total, lists := r.lambda[:len(r.site)], r.total, r.lists
	for e, i := range r.site {
		total[i] += lambda[e]
		lists[i]++
	}
}

// rebalance restores Σ_j λ_ij = f_i + ρ, which lists lost since the parent upset.
func (r *relaxation) rebalance() {
	r.perSum = 0
	for i, fixed := range r.nd.fixed {
		if r.lists[i] > 0 {
			r.per[i] = 1 / r.lists[i]
			r.perSum += float64(r.per[i])
		}
		r.total[i] = (float32(fixed+r.nd.rho) - r.total[i]) * r.per[i]
	}
	clear(r.total[r.sites:])
	lambda, y, total, mean := r.lambda[:len(r.site)], r.y[:len(r.site)], r.total, r.mean
	for e, i := range r.site {
		lambda[e] += total[i]
		y[e] = mean[i] // no gradient yet
	}
}

// rateCuts slows the multipliers of cuts that share their rows with many others,
// for these move together.
func (r *relaxation) rateCuts() {
	cuts := r.nd.cuts
	if len(cuts) == 0 {
		return
	}
	r.load = zeroed(r.load, len(r.nd.rows))
	for k := range cuts {
		r.load[cuts[k].cover.row]++
		r.load[cuts[k].chooser.row]++
	}
	for k := range cuts {
		cuts[k].rate = 8.5 / (4 + r.load[cuts[k].cover.row] + r.load[cuts[k].chooser.row])
	}
}

// advance makes one step at a temperature, and returns an estimate of the bound
// that the multipliers then give.
func (r *relaxation) advance(g gait, temperature float64) float64 {
	nd := r.nd
	temperature = min(max(temperature, 1e-25), 1e25)
	r.step, r.momentum = float32(g.step*temperature), float32(g.momentum)
	r.coolness, r.firmness = float32(1<<23/temperature), float32(g.firmness/temperature)
	if r.steps > 0 {
		kernel.weigh(&r.sweep, nd.cuts)
		if r.limited {
			r.stepRho(temperature)
		}
	}
	clear(r.total)
	kernel.choose(&r.sweep)
	r.steps++
	r.work += int64(len(r.site) + 10*len(nd.cuts) + len(nd.ids) + 32)

	fraction := max(shareWeight, 1/float32(r.steps))
	mean, total, share := r.mean[:len(r.per)], r.total[:len(r.per)], nd.share[:len(r.per)]
	for i, per := range r.per {
		mean[i] = total[i] * per
		share[i] += fraction * (mean[i] - share[i])
	}
	bound := r.offset + r.limitTerm()
	for _, least := range r.least {
		bound += float64(least)
	}
	return bound
}

// track keeps the average of x, in which separate looks for cuts.
func (r *relaxation) track() {
	if r.steps == 1 {
		r.average = append(r.average[:0], r.x[:len(r.site)]...)
		return
	}
	kernel.blend(r.average, r.x, max(averageWeight, 1/float32(r.steps)))
}

func (r *relaxation) separate() {
	r.separator.separate(r.nd, r.average)
	r.rateCuts()
	r.work += int64(270 * len(r.nd.rows))
}

// restart throws the multipliers away.
func (r *relaxation) restart() {
	nd := r.nd
	clear(nd.lambda)
	clear(nd.share)
	nd.cuts, nd.rho = nd.cuts[:0], 0
	r.attach(nd)
}
