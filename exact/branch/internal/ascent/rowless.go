package ascent

import (
	"cmp"
	"math"
	"slices"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// Rowless is the [Method] for a node in which no customer has a choice left, but the rules
// still call for more sites. That is a 0-1 program in the fixed costs alone. The method is
// coordinate ascent: it gives one rule after another its best price. The zero value is ready.
type Rowless struct {
	reduced []float64 // by site: its fixed cost with the prices' charges
	turns   []turn
	chains  Chains
}

// turn is the size of a price at which a site's reduced cost changes sign.
type turn struct{ price, amount float64 }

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
	for range rounds {
		for k, row := range nd.Rules().Rows() {
			price := &job.State.Prices.Rows[k]
			terms := func(yield func(site int, amount float64) bool) {
				for t, id := range row.Sites {
					if i, undecided := nd.Site(id); undecided && !yield(i, float64(row.Amounts[t])) {
						return
					}
				}
			}
			for i, amount := range terms {
				r.reduced[i] -= *price * amount
			}
			least, most := nd.Left(k)
			*price = r.bestPrice(terms, float64(least), float64(most))
			for i, amount := range terms {
				r.reduced[i] += *price * amount
			}
		}
	}
	job.Certify()
}

// bestPrice returns the least price at which the sites with a negative reduced cost keep a rule.
func (r *Rowless) bestPrice(terms func(func(int, float64) bool), least, most float64) (price float64) {
	sum := 0.0
	for i, amount := range terms {
		if r.reduced[i] < 0 {
			sum += amount
		}
	}
	sign, excess := 1.0, sum-most
	if sum < least {
		sign, excess = -1, least-sum
	}
	r.turns = buffer.Resize(r.turns, 0)
	for i, amount := range terms {
		if (r.reduced[i] < 0) == (sign*amount > 0) {
			r.turns = append(r.turns, turn{math.Abs(r.reduced[i] / amount), math.Abs(amount)})
		}
	}
	slices.SortFunc(r.turns, func(a, b turn) int { return cmp.Compare(a.price, b.price) })
	for k := 0; k < len(r.turns) && excess > 0; k++ {
		price, excess = sign*r.turns[k].price, excess-r.turns[k].amount
	}
	return price
}

// Branch implements [Method]. It takes the site with the least reduced cost.
func (r *Rowless) Branch(job Job, decisions problem.View[problem.Decision]) []int {
	least := slices.Min(r.reduced)
	return r.chains.Choose(job.State, decisions, func(i int) float64 { return least - r.reduced[i] })
}
