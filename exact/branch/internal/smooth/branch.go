package smooth

import (
	"cmp"
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// impact is how much hangs on a site in the relaxation. Each is a sum over the lists that hold it.
type impact struct {
	reach float32 // the share of the customer that gets as far down its list as the site
	doubt float32 // that share, times the customer's weight and how far it is from a single choice
	upset float32 // that share, times how far the site's cost is from what the customer pays
	size  float32 // |λ|: what it takes to make the customers agree about it
}

// Branch chooses sites that are mostly open, and that would decide much for many undecided
// customers if they were opened. Closing such sites raises the bound most. Of those, it puts first
// the ones that are least open and upset most, whose open children are soon pruned anyway. The
// others' then come with more sites closed. The powers were tuned with the steps.
func (s *Method) Branch(job ascent.Job, decisions problem.View[problem.Decision]) []int {
	s.findImpacts()
	weight := func(i int) float64 {
		weight := s.impacts[i].weight(job.State.Fraction(i))
		if job.Node.Rules().Loads() != nil {
			weight *= s.impacts[i].strain()
		}
		return weight
	}
	haste := func(i int) float64 {
		y := job.State.Fraction(i)
		ease := s.impacts[i].upsets() / (y * y)
		return y * (1 - y) * weight(i) * ease * ease * ease
	}
	sites := s.chains.Choose(job.State, decisions, weight)
	slices.SortFunc(sites, func(a, b int) int { return cmp.Compare(haste(b), haste(a)) })
	return sites
}

const tiny = 1e-20 // so that one sum of 0 does not hide the others

func (p *impact) upsets() float64 { return float64(p.upset) + tiny }

// weight is how much it would decide to branch on a site that is open as far as y:
// (y² × doubt⁴ × reach³ × upset × size)².
func (p *impact) weight(y float64) float64 {
	reach, doubt := float64(p.reach), float64(p.doubt)+tiny
	root := y * doubt * doubt * reach
	root *= root * reach * p.upsets() * (float64(p.size) + tiny)
	return root * root
}

// strain is one more factor of the weight under rules on loads. There it matters more how hard the
// customers are made to agree, and less how undecided they are: (size / doubt)³.
func (p *impact) strain() float64 {
	ratio := (float64(p.size) + tiny) / (float64(p.doubt) + tiny)
	return ratio * ratio * ratio
}

// findImpacts must follow the export of the multipliers.
func (s *Method) findImpacts() {
	s.impacts = buffer.Zeroed(s.impacts, s.nd.Sites())
	for k := range s.shards {
		sh := &s.shards[k]
		for slot, j := range sh.owner {
			r := sh.rows[slot]
			lambda := s.state.Lambda[s.nd.Row(int(j)).Start:]
			addImpacts(s.impacts, s.nd, int(j), sh.weight[slot], sh.x[r.start:r.end()], lambda)
		}
	}
}

// addImpacts adds those on row j, which chooses as in x.
func addImpacts(impacts []impact, nd *problem.Node, j int, weight float32, x, lambda []float32) {
	sites, costs := nd.List(j)
	left, doubt, paid := float32(1), float32(1), 0.0
	for k, share := range x {
		left, doubt, paid = left-share, doubt-share*share, paid+float64(share)*finite(costs.At(k), 0)
	}
	if left > 1e-3 { // less is rounding, and the fallback may be infinite
		doubt, paid = doubt-left*left, paid+float64(left)*nd.Fallback(j)
	}
	left, doubt = 1, doubt*weight
	for k, own := range lambda[:len(x)] {
		p := &impacts[sites.At(k)]
		p.reach += left
		p.doubt += left * doubt
		p.upset += left * float32(math.Abs(finite(costs.At(k), 2*paid)-paid))
		p.size += math.Float32frombits(math.Float32bits(own) &^ (1 << 31))
		left -= x[k]
	}
}

// finite returns a cost, or another in place of the +Inf of a site that is too far.
func finite(cost, otherwise float64) float64 {
	if cost > math.MaxFloat64 {
		return otherwise
	}
	return cost
}
