package smooth

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
)

// plain is the steps of a relaxation as the formulas have them: in float64, on the node's own
// rows, and with nothing carried over that can be recounted. It knows of no limits.
type plain struct {
	nd      *problem.Node
	weights weights

	lambda, velocity, x, y, average [][]float64 // by row, then by rank
	mean                            []float64   // by site

	cuts                 []problem.Cut
	mu, muVelocity, rate []float64 // by cut
	steps                int
}

// newPlain begins from a job's multipliers, which must add up to the fixed costs.
func newPlain(job ascent.Job, weights weights, rate []float32) *plain {
	p := &plain{nd: job.Node, weights: weights, cuts: slices.Clone(job.State.Cuts), mean: widen(job.State.RelaxedY), rate: widen(rate)}
	for j := range p.nd.Rows() {
		r := p.nd.Row(j)
		p.lambda = append(p.lambda, widen(job.State.Lambda[r.Start:r.End()]))
		for _, array := range []*[][]float64{&p.velocity, &p.x, &p.y, &p.average} {
			*array = append(*array, make([]float64, r.Length))
		}
	}
	for _, c := range p.cuts {
		p.mu, p.muVelocity = append(p.mu, float64(c.Mu)), append(p.muVelocity, 0)
	}
	return p
}

func widen(values []float32) (wide []float64) {
	for _, value := range values {
		wide = append(wide, float64(value))
	}
	return wide
}

// advance makes a step, and returns the sum of the rows' least values.
func (p *plain) advance(rule stepRule, temperature float64) (sum float64) {
	if p.steps++; p.steps > 1 {
		p.move(rule, temperature)
	}
	total, lists := make([]float64, len(p.mean)), make([]float64, len(p.mean))
	for j := range p.lambda {
		sites, _ := p.nd.List(j)
		weight, values := float64(p.weights.of(p.nd, j)), p.values(j)
		least, mass, before := slices.Min(values), 0.0, 0.0
		for k, value := range values {
			whole, part := math.Modf(min((value-least)/(weight*temperature), 40))
			values[k] = math.Ldexp(1-part/2, -int(whole))
			mass += values[k]
		}
		for k, lambda := range p.lambda[j] {
			i, x := sites.At(k), values[k]/mass
			p.x[j][k], p.y[j][k] = x, x+before*min(max(p.mean[i]+rule.lift-lambda*rule.slope/(weight*temperature), 0), 1)
			p.average[j][k] += (x - p.average[j][k]) / float64(p.steps)
			total[i], lists[i], before = total[i]+weight*p.y[j][k], lists[i]+weight, before+x
		}
		sum += least
	}
	for i := range p.mean {
		p.mean[i] = total[i] / max(lists[i], math.SmallestNonzeroFloat64)
	}
	return sum
}

func (p *plain) move(rule stepRule, temperature float64) {
	step := func(velocity *float64, gradient float64) float64 {
		*velocity = rule.momentum**velocity + gradient
		return rule.step * temperature * (*velocity + rule.lookahead*gradient)
	}
	for n := range p.cuts {
		chooser, chooserMask := p.cuts[n].Chooser()
		cover, coverMask := p.cuts[n].Cover()
		if p.mu[n] += p.rate[n] * step(&p.muVelocity[n], sumOver(chooserMask, p.x[chooser])-sumOver(coverMask, p.x[cover])); p.mu[n] <= 0 {
			p.mu[n], p.muVelocity[n] = 0, 0
		}
	}
	for j, lambdas := range p.lambda {
		sites, _ := p.nd.List(j)
		for k := range lambdas {
			lambdas[k] += float64(p.weights.of(p.nd, j)) * step(&p.velocity[j][k], p.y[j][k]-p.mean[sites.At(k)])
		}
	}
}

// values returns what each choice of a row costs it, with the fallback last.
func (p *plain) values(j int) []float64 {
	_, costs := p.nd.List(j)
	values := append(costs.AppendTo(nil), p.nd.Fallback(j))
	for k, lambda := range p.lambda[j] {
		values[k] += lambda
		for earlier := range k {
			values[earlier] += min(lambda, 0)
		}
	}
	charge := func(amount float64, side func() (int32, uint64)) {
		for row, mask := side(); int(row) == j && mask != 0; mask &= mask - 1 {
			values[math.Ilogb(float64(mask&-mask))] += amount
		}
	}
	for n := range p.cuts {
		charge(p.mu[n], p.cuts[n].Chooser)
		charge(-p.mu[n], p.cuts[n].Cover)
	}
	return values
}
