// Package restate puts an instance's costs in the form that a floating-point
// MIP solver handles best, and says what that solver's bounds are worth.
//
// What every plan pays is taken out: each customer's cheapest choice and the
// fixed costs of forced sites. If the rest are whole multiples of a unit, and
// not too many of it, they are counted in that unit. Two plans then cost the same
// or differ by 1 or more, a million times the solver's tolerances, and its bound
// is a proof. Other costs are scaled to a like size, and bounds on them lose a margin.
package restate

import (
	"context"
	"math"

	"uflh/eval"
	"uflh/instance"
)

const (
	// maxUnits is the most that a plan may cost, in units, for a bound to be a
	// proof. A float64 of this size is exact to 1.5e-8.
	maxUnits = 1e8
	// wholeSlack is how far, in units, a solver's bound is taken to be off.
	wholeSlack = 0.25
	// Other costs are scaled so that the dearest plan costs under 2^scaledBits,
	// and a bound on them loses about a millionth of that.
	scaledBits  = 24
	scaledSlack = 16
)

// Problem is an instance with restated costs.
type Problem struct {
	Instance *instance.Instance

	base    Base
	whole   bool
	unit    float64 // what 1 stands for
	ceiling float64 // dearer costs were lowered to this
	exact   bool    // whole costs stand for integers, not for decimals
}

// New restates an instance. The cost of a known plan, or +Inf, lets it lower
// costs that no better plan can pay. Set stepwise for a model that sums the
// steps down each list, whose numbers are larger.
func New(ctx context.Context, in *instance.Instance, base Base, known float64, stepwise bool) (*Problem, error) {
	// Twice what the known plan pays is out of reach, whatever rounding did.
	reach := 2 * (known - base.Bound(0, false))
	if g, ok := findGrid(in, base); ok {
		p := &Problem{base: base, whole: true, unit: g.unit(), exact: g.perOne == 1}
		for _, ceiling := range []float64{math.Inf(1), math.Ceil(reach/p.unit) + 1} {
			p.ceiling = ceiling
			units := func(cost, least float64) float64 { return min(g.units(cost, least), p.ceiling) }
			if base.span(in, units, stepwise) <= maxUnits {
				return p, p.build(ctx, in, units)
			}
		}
	}
	excess := func(cost, least float64) float64 { return min(cost-least, reach) }
	_, bits := math.Frexp(base.span(in, excess, stepwise))
	p := &Problem{base: base, unit: math.Ldexp(1, max(bits-scaledBits, -1000))}
	return p, p.build(ctx, in, func(cost, least float64) float64 { return excess(cost, least) / p.unit })
}

func (p *Problem) build(ctx context.Context, in *instance.Instance, price pricing) (err error) {
	p.Instance, err = in.Repriced(ctx,
		func(i int) float64 { return price.site(in.Site(i)) },
		func(j int, cost float64) float64 { return price.choice(cost, p.base.least[j]) })
	return err
}

// Bound turns a solver's finite bound on the restated costs into one on the true costs.
func (p *Problem) Bound(bound float64) float64 {
	return p.base.Bound(max(p.safe(bound), 0)*p.unit, p.exact)
}

func (p *Problem) safe(bound float64) float64 {
	if p.whole {
		return math.Ceil(bound - wholeSlack)
	}
	return bound - scaledSlack
}

// Verdict is what a solver's bound says about a plan.
type Verdict int

// The verdicts.
const (
	Open         Verdict = iota // there may be a cheaper plan
	Proved                      // there is none
	Contradicted                // the plan is cheaper than the bound, so the solver has erred
)

// Judge holds a solver's bound on the restated costs against a feasible plan.
func (p *Problem) Judge(bound float64, open []int) Verdict {
	plan, err := eval.Recount(p.Instance, open)
	switch safe := p.safe(bound); {
	case err != nil || safe > plan.Cost:
		return Contradicted
	case p.whole && safe == plan.Cost && plan.Cost < p.ceiling:
		return Proved
	}
	return Open
}
