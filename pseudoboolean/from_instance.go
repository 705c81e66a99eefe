package pseudoboolean

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"uflh/instance"
)

// FromInstance returns the instance's polynomial (17), merged as in (18):
//
//	P(z) = Σ_i f_i (1 − z_i) + Σ_j Σ_l (c_lj − c_(l−1)j) Π_(k<l) z_k
//
// where l and k run down customer j's list, c_0j is 0, and an unserved cost is one
// more step after the list. For a classical instance this is Beresnev's (16),
// whose nonlinear terms are all positive.
//
// A polynomial has no constraints. So any rule is an error, such as a forced site, a limit on the
// number open or a capacity. So is a customer that must be served and has a partial list or a far site.
func FromInstance(in *instance.Instance) (Polynomial, error) {
	if restriction := in.Restriction(); restriction != "" {
		return Polynomial{}, errors.New(restriction + ", and a polynomial has no constraints")
	}
	for j, factors := 0, 0; j < in.Customers(); j++ {
		for step := range steps(in, j) {
			factors += len(step.before)
		}
		if factors > MaxSize {
			return Polynomial{}, fmt.Errorf("the polynomial would be above the limit of %d factors", MaxSize)
		}
	}
	p := Polynomial{Names: make([]string, in.Sites()), AllowAllOnes: in.RuleSet().Rows()[0].Min == 0}
	for i := range p.Names {
		site := in.Site(i)
		p.Names[i] = site.Name
		p.Terms = append(p.Terms, Term{site.FixedCost, nil}, Term{-site.FixedCost, []int32{int32(i)}})
	}
	for j := range in.Customers() {
		p.AllowAllOnes = p.AllowAllOnes && !math.IsInf(in.UnservedCost(j), 1)
		var before []int32
		for step := range steps(in, j) {
			before = slices.Concat(before, step.before[len(before):])
			slices.Sort(before)
			// The difference is left to merged, which does not round it on the way.
			p.Terms = append(p.Terms, Term{step.to, before}, Term{-step.from, before})
		}
	}
	return p.merged(), nil
}

// step is a change of a customer's cost, which it pays when the sites before are all closed.
type step struct {
	before   []int32
	from, to float64
}

func steps(in *instance.Instance, j int) iter.Seq[step] {
	return func(yield func(step) bool) {
		sites, costs := in.List(j)
		from := 0.0
		for l := range len(sites) + 1 {
			to := in.UnservedCost(j)
			if l < len(costs) {
				to = costs[l]
			}
			if to != from && !math.IsInf(to, 1) && !yield(step{sites[:l], from, to}) {
				return
			}
			from = to
		}
	}
}
