package ascent

import (
	"cmp"
	"math"
	"slices"

	"uflh/exact/branch/internal/problem"
)

// Rowless is the [Method] for a node in which no customer has a choice left, but the rules
// still call for more sites. That is a 0-1 program in the fixed costs alone. The method is
// coordinate ascent: it gives one rule after another its best price. The zero value is ready.
type Rowless struct {
	reduced []float64 // by site: its fixed cost with the prices' charges
	terms   []term    // of the rule in hand
	chains  Chains
}

// term is an undecided site's amount in a rule.
type term struct {
	site   int
	amount float64
}

// Stage implements [Method].
func (r *Rowless) Stage(job Job) Phase {
	r.Ascend(job)
	return Finished
}

// Ascend implements [Method].
func (r *Rowless) Ascend(job Job) {
	const rounds = 4
	nd := job.Node
	job.State.Reset(nd)
	r.reduced = nd.Fixed().AppendTo(r.reduced[:0])
	prices := job.State.Prices.Rows
	for range rounds {
		for k, row := range nd.Rules().Rows() {
			r.terms = r.terms[:0]
			for t, id := range row.Sites {
				if i, undecided := nd.Site(id); undecided {
					r.terms = append(r.terms, term{i, float64(row.Amounts[t])})
				}
			}
			least, most := nd.Left(k)
			r.charge(-prices[k])
			prices[k] = r.bestPrice(float64(least), float64(most))
			r.charge(prices[k])
		}
	}
	job.Certify()
}

func (r *Rowless) charge(price float64) {
	for _, t := range r.terms {
		r.reduced[t.site] += price * t.amount
	}
}

// bestPrice returns the least price at which the sites with a negative reduced cost keep the rule.
func (r *Rowless) bestPrice(least, most float64) (price float64) {
	sum := 0.0
	for _, t := range r.terms {
		if r.reduced[t.site] < 0 {
			sum += t.amount
		}
	}
	sign, excess := 1.0, sum-most
	if sum < least {
		sign, excess = -1, least-sum
	}
	turn := func(t term) float64 { return math.Abs(r.reduced[t.site] / t.amount) } // where it changes sides
	slices.SortFunc(r.terms, func(a, b term) int { return cmp.Compare(turn(a), turn(b)) })
	for _, t := range r.terms {
		if helps := (r.reduced[t.site] < 0) == (sign*t.amount > 0); helps && excess > 0 {
			price, excess = sign*turn(t), excess-math.Abs(t.amount)
		}
	}
	return price
}

// Branch implements [Method]. It takes the site with the least reduced cost.
func (r *Rowless) Branch(job Job, decisions problem.View[problem.Decision]) []int {
	least := slices.Min(r.reduced)
	return r.chains.Choose(job.State, decisions, func(i int) float64 { return least - r.reduced[i] })
}
