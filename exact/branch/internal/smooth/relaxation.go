// Package smooth is the dual ascent for nodes in which preferences matter.
//
// Each customer's choice is softened by a temperature, which makes the bound's
// gradient smooth, and the multipliers follow it with momentum. They keep to
// Σ_j λ_ij = f_i, with the rules' charges: each moves by how far its customer's own copy of y_i is from
// the mean of all copies. A vector kernel does this in float32.
package smooth

import (
	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// How quickly the running averages forget.
const (
	relaxedYWeight = 0.57
	relaxedYEvery  = 3 // steps
	averageWeight  = 0.137
)

// stepRule is how the multipliers move, relative to the temperature.
type stepRule struct {
	step, slope, momentum float64
	lookahead             float64 // how much more the newest gradient counts than in the velocity
	// lift keeps λ a little above 0 where a customer has chosen an earlier site. Below 0 it would
	// change the values of all the earlier entries.
	lift float64
}

// relaxation moves one node's multipliers towards a better bound.
type relaxation struct {
	nd      *problem.Node
	state   *ascent.State
	weights weights
	threads int
	shards  []shard
	offset  float64 // the node's base, plus each row's cheapest cost
	weight  float64 // of all rows

	// By site.
	mean, total []float32 // of the customers' copies of y
	per         []float32 // 1 / the weight of the lists that hold it, or 0
	shares      []float64 // Σλ

	pricing  pricing
	loads    loadPricing
	ruleCuts ruleCuts
	rules    ruleSeparator
	steps    int
	stepping stepping // of the step under way
	emphases float32  // of the steps so far

	scratch []scratch // by thread
	starts  []int     // by shard: its first row; then the number of rows
	reach   []int32   // by row: the last row that shares a cut with it
}

// scratch is a thread's working memory.
type scratch struct {
	workspace workspace
	number    []int32 // by the node's site, for shard.layOut; 0 between uses
	counts    []int32 // by length, for shard.layOut
	separator separator
	load      []float32 // by server
}

// attach prepares to work on a node.
func (r *relaxation) attach(job ascent.Job, weights weights) {
	nd, state := job.Node, job.State
	r.nd, r.state, r.weights, r.threads = nd, state, weights, job.Threads
	r.steps, r.emphases = 0, 0
	r.divide()
	for len(r.scratch) < r.threads {
		r.scratch = append(r.scratch, scratch{})
	}
	r.each(func(r *relaxation, k int, own *scratch) {
		r.shards[k].layOut(r.nd, r.state.Lambda, r.weights, r.starts[k], r.starts[k+1], own)
	})
	for k := range state.Cuts {
		row, _ := state.Cuts[k].Cover()
		r.shardOf(row).cuts.add(&state.Cuts[k], 0)
	}
	r.rebalance()
	if nd.Rules().Loads() != nil {
		r.attachLoads()
	}
	r.attachRuleCuts()
}

// rebalance restores the sum of each site's λ, which the lists that were lost since the parent upset.
func (r *relaxation) rebalance() {
	// What float32 adds to the shares of a huge fixed cost must not come off the bound. A
	// site that is all but closed can spare some of its cost for that.
	const allButClosed, spared = 1e-4, 0x1p-12
	m := r.nd.Sites()
	r.mean, r.total = append(r.mean[:0], r.state.RelaxedY...), buffer.Resize(r.total, m)
	r.per, r.shares = buffer.Zeroed(r.per, m), buffer.Zeroed(r.shares, m)
	r.offset, r.weight = r.nd.Base(), 0
	for k := range r.shards {
		s := &r.shards[k]
		for i, id := range s.ids {
			r.per[id] += s.lists[i]
			r.shares[id] += float64(s.shares[i])
		}
		r.offset, r.weight = r.offset+s.offset, r.weight+s.weights
	}
	for i, lists := range r.per {
		if lists > 0 {
			r.per[i] = 1 / lists
		}
	}
	r.attachPrices()
	for i := range r.per {
		fixed := r.nd.Fixed().At(i)
		if r.mean[i] < allButClosed {
			fixed *= 1 - spared
		}
		r.total[i] = float32(fixed+r.pricing.charge[i]-r.shares[i]) * r.per[i]
	}
	r.each(func(r *relaxation, k int, _ *scratch) { r.shards[k].rebalance(r.total) })
}

// advance makes one step at a temperature, and returns an estimate of the bound
// that the multipliers then give.
func (r *relaxation) advance(rule stepRule, temperature float64) float64 {
	temperature = min(max(temperature, 1e-25), 1e25)
	step := rule.step * temperature
	r.stepping = stepping{
		carry: float32(step * rule.momentum), push: float32(step * (1 + rule.lookahead)),
		momentum: float32(rule.momentum), inverseT: float32(1 << 23 / temperature),
		slope: float32(rule.slope / temperature), lift: float32(rule.lift), emphasis: max(1, averageWeight*r.emphases),
	}
	if r.steps > 0 && r.priced() {
		r.stepPrices(rule, temperature)
	}
	r.steps, r.emphases = r.steps+1, r.emphases+r.stepping.emphasis
	r.each(func(r *relaxation, k int, own *scratch) {
		r.shards[k].borrow(own)
		r.shards[k].advance(&r.stepping, r.mean, r.steps == 1)
	})
	bound, total := r.offset+r.pricesTerm(), r.shards[0].total
	for k := range r.shards {
		bound += r.shards[k].sum
	}
	if len(r.shards) > 1 {
		total = r.total
		clear(total)
		for k := range r.shards {
			s := &r.shards[k]
			for i, id := range s.ids {
				total[id] += s.total[i]
			}
		}
	}
	mean, total := r.mean[:len(r.per)], total[:len(r.per)]
	for i, per := range r.per {
		mean[i] = total[i] * per
	}
	if samples := 1 + r.steps/relaxedYEvery; r.steps%relaxedYEvery == 1 {
		relaxedY, fraction := r.state.RelaxedY[:len(mean)], max(relaxedYWeight, 1/float32(samples))
		for i, own := range mean {
			relaxedY[i] += fraction * (own - relaxedY[i])
		}
	}
	return bound
}

// separate looks for cuts between the rows that have at least some lead over others.
func (r *relaxation) separate(leastLead float32) {
	if r.hasRuleCuts() {
		r.separateRuleCuts()
	}
	r.each(func(r *relaxation, k int, own *scratch) {
		if r.shards[k].dense() {
			r.shards[k].borrow(own)
			own.separator.separate(r.nd, &r.shards[k], r.emphases, leastLead)
		}
	})
}

// canCut reports whether separate has any shard to work on.
func (r *relaxation) canCut() bool {
	for k := range r.shards {
		if r.shards[k].dense() {
			return true
		}
	}
	return r.hasRuleCuts()
}

// export writes the multipliers to the node's state.
func (r *relaxation) export() {
	r.state.Cuts = r.state.Cuts[:0]
	for k := range r.shards {
		r.shards[k].borrow(&r.scratch[0])
		r.shards[k].export(r.nd, &r.state.Multipliers)
	}
}

// heldBack reports whether a short row puts too much of its choice beyond its head.
func (r *relaxation) heldBack(row int) bool {
	const mostBeyondHead = 0.2
	beyond := float32(1)
	for _, x := range r.entriesOf(problem.Span{Row: int32(row), To: r.nd.Row(row).Head}).x {
		beyond -= x
	}
	return beyond > mostBeyondHead
}
