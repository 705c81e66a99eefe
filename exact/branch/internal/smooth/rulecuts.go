package smooth

// The multipliers of the rule cuts step like the rules' prices. Each changes the costs of some
// entries, and what the λ of some sites must add up to.

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// ruleCuts is the state of those steps.
type ruleCuts struct {
	steps   []cutStep // by cut
	windows []entries // of one cut after another

	onRow, onSite []float32 // how many cuts hold it
}

type cutStep struct {
	from, to            int // its windows
	curvature, velocity float64
}

// entries is a span of a row, in its shard's arrays.
type entries struct {
	cost, x   []float32
	lightness float32
}

// entriesOf finds a span.
func (r *relaxation) entriesOf(span problem.Span) entries {
	s := r.shardOf(span.Row)
	slot := s.slotOf(span.Row)
	if row := s.rows[slot]; span.From < row.length {
		return entries{s.cost[row.start:][span.From:span.To], s.x[row.start:][span.From:span.To], s.lightness[slot]}
	}
	return entries{s.fallback[slot:][:1], s.loads.fallbackShare[slot:][:1], s.lightness[slot]}
}

// attachRuleCuts charges the lists with the cuts that the node has inherited.
func (r *relaxation) attachRuleCuts() {
	list := r.state.RuleCuts.List
	r.ruleCuts.steps = buffer.Zeroed(r.ruleCuts.steps, len(list))
	r.placeRuleCuts()
	for k := range list {
		r.chargeRuleCut(k, list[k].Mu)
	}
}

// placeRuleCuts finds the cuts' entries and curvatures. It slows the cuts that share rows and
// sites with many others, for these move together.
func (r *relaxation) placeRuleCuts() {
	c, list := &r.ruleCuts, r.state.RuleCuts.List
	if len(list) == 0 {
		return
	}
	c.onRow, c.onSite = buffer.Zeroed(c.onRow, r.nd.Rows()), buffer.Zeroed(c.onSite, r.nd.Sites())
	for k := range list {
		for _, span := range list[k].Spans().All() {
			c.onRow[span.Row]++
		}
		for _, i := range list[k].Sites().All() {
			c.onSite[i]++
		}
	}
	c.windows = c.windows[:0]
	for k := range list {
		step := &c.steps[k]
		step.from, step.curvature = len(c.windows), 0
		for _, span := range list[k].Spans().All() {
			e := r.entriesOf(span)
			c.windows = append(c.windows, e)
			step.curvature += float64(e.lightness*(3+c.onRow[span.Row])) / 8
		}
		_, weight, _ := list[k].Coefficients()
		for _, i := range list[k].Sites().All() {
			lively := min(0.2+4*r.mean[i], 1) // a site that is all but closed hardly responds
			step.curvature += weight * weight * float64(r.per[i]*c.onSite[i]*lively)
		}
		step.to = len(c.windows)
	}
}

// chargeRuleCut adds a change in a cut's multiplier to the costs of its entries.
func (r *relaxation) chargeRuleCut(k int, change float64) {
	step := &r.ruleCuts.steps[k]
	sign, _, _ := r.state.RuleCuts.List[k].Coefficients()
	for _, e := range r.ruleCuts.windows[step.from:step.to] {
		amount := float32(sign*change) * e.lightness
		for rank := range e.cost {
			e.cost[rank] += amount
		}
	}
}

// stepRuleCuts moves each multiplier by how far the last step broke its cut.
func (r *relaxation) stepRuleCuts(rule stepRule, size float64) {
	for k := range r.ruleCuts.steps {
		cut, step := &r.state.RuleCuts.List[k], &r.ruleCuts.steps[k]
		var taken, open float32
		for _, e := range r.ruleCuts.windows[step.from:step.to] {
			for _, x := range e.x {
				taken += x
			}
		}
		for _, i := range cut.Sites().All() {
			open += r.mean[i]
		}
		sign, weight, limit := cut.Coefficients()
		before, violation := cut.Mu, sign*float64(taken)+weight*float64(open)-limit
		rule.move(&cut.Mu, &step.velocity, size, violation/step.curvature, math.Inf(1))
		if cut.Mu != before {
			r.chargeRuleCut(k, cut.Mu-before)
		}
	}
}

// separateRuleCuts drops the rule cuts that have no weight, and adds violated ones.
func (r *relaxation) separateRuleCuts() {
	c, cuts := &r.ruleCuts, &r.state.RuleCuts
	old := len(cuts.List)
	if r.nd.Rules().Loads() != nil {
		r.separateLoads()
	}
	if r.nd.Grouped() {
		r.separateGroups()
	}
	c.steps = append(c.steps, slices.Repeat([]cutStep{{}}, len(cuts.List)-old)...)
	kept, known := 0, make(map[uint64]bool, len(cuts.List))
	for k, cut := range cuts.List {
		if hash := cut.Hash(); k < old && cut.Mu > 0 || k >= old && !known[hash] {
			known[hash], cuts.List[kept], c.steps[kept] = true, cut, c.steps[k]
			kept++
		}
	}
	cuts.List, c.steps = cuts.List[:kept], c.steps[:kept]
	r.placeRuleCuts()
}
