package pseudoboolean

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/rulename"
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
	if err := cmp.Or(checkRules(in), checkLists(in)); err != nil {
		return Polynomial{}, err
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
			// The difference is left to Merged, which does not round it on the way.
			p.Terms = append(p.Terms, Term{step.to, before}, Term{-step.from, before})
		}
	}
	return p.Merged(), nil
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

// checkRules names a rule that the instance has, beyond that some site is open.
func checkRules(in *instance.Instance) error {
	rules := in.RuleSet()
	if !rules.CountsOnly() {
		values := rules.Values(slices.Repeat([]bool{true}, in.Sites()), []int{})
		return fmt.Errorf("a polynomial cannot hold the rule %q", values[1].Name) // the first is the number open
	}
	if count := rules.Rows()[0]; count.Min > 1 || count.Max < int64(in.Sites()) {
		return fmt.Errorf("from %d to %d sites may be open, and a polynomial cannot say so", count.Min, count.Max)
	}
	for i, state := range rules.States() {
		switch site := in.Site(i); {
		case site.Competitor:
			return fmt.Errorf("site %q is a competitor's, and a polynomial cannot say so", site.Name)
		case state != instance.Free:
			return fmt.Errorf("site %q is forced, and a polynomial cannot say so", site.Name)
		}
	}
	return nil
}

// checkLists refuses lists that would take an infinite coefficient, or too many factors.
func checkLists(in *instance.Instance) error {
	factors := 0
	for j := range in.Customers() {
		_, costs := in.List(j)
		name := in.Customer(j).Name
		if slices.Contains(costs, math.Inf(1)) {
			return fmt.Errorf("a polynomial cannot hold the rule %q: customer %q must be served, "+
				"and prefers a site that is too far", rulename.MaxDistance, name)
		}
		if len(costs) < in.Sites() && math.IsInf(in.UnservedCost(j), 1) {
			return fmt.Errorf("customer %q has a partial list and no unserved cost, "+
				"which would take an infinite coefficient", name)
		}
		for step := range steps(in, j) {
			factors += len(step.before)
			if factors > MaxSize {
				return fmt.Errorf("the polynomial would have more than %d factors, which is the limit", MaxSize)
			}
		}
	}
	return nil
}
