package check

import (
	"slices"

	"uflh/instance"
	"uflh/internal/proof"
)

// chargeCuts derives the cuts that a row covers, and adds μ to the chooser's options in
// B and takes it off the cover's in A. No plan's cost rises by that, because a
// chooser goes to B only if the cover goes to A, whatever the corners are.
func (c *checker) chargeCuts(row *proof.Row) error {
	if len(row.Cuts) == 0 {
		return nil
	}
	cover := c.optionsOf(row.Customer)
	for k, o := range cover {
		c.rank[o.site] = int32(k + 1)
	}
	for _, cut := range row.Cuts {
		if err := c.ctx.Err(); err != nil {
			return err
		}
		c.stamp++
		for _, site := range cut.Corners {
			c.wanted[site] = c.stamp
		}
		mu, chooser := steps(cut.Mu), c.optionsOf(cut.Chooser)
		var level int32 // the cover's rank of the corner that it likes least so far
		for k, o := range chooser {
			rank, corner := c.rank[o.site], c.wanted[o.site] == c.stamp
			if rank == 0 && corner && c.customers[row.Customer].stranded { // the cover takes some option anyway
				rank = int32(len(cover))
			}
			switch {
			case rank == 0:
			case rank <= level || corner:
				level, chooser[k].cost = max(level, rank), o.cost.plus(mu)
			default: // closed wherever the chooser goes to a site that the cover likes less
				c.excluded[o.site] = c.stamp
			}
		}
		for k, o := range cover[:level] {
			if c.excluded[o.site] != c.stamp {
				cover[k].cost = o.cost.minus(mu)
			}
		}
	}
	for _, o := range cover {
		c.rank[o.site] = 0
	}
	return nil
}

// spread finds the least λ, from the end of the list up, with which each of the
// row's options is worth its value, and takes them off the sites' residuals:
//
//	λ = max(−credit, value − cost − Σ of the negative λ of later options)
//
// The credit of a site that is no option counts as the last of all. The value is first
// lowered to what the fallback is worth.
func (c *checker) spread(row *proof.Row) {
	options, cust := c.optionsOf(row.Customer), &c.customers[row.Customer]
	fallback, residual := cust.fallback, c.residual
	if len(row.Credits) == 0 && row.Reach == 0 { // then no λ is negative
		value := cust.value.least(fallback)
		for _, o := range options {
			if lambda := value.minus(o.cost); !lambda.negative() {
				residual[o.site] = residual[o.site].minus(lambda)
			}
		}
		cust.value = value
		return
	}
	var later ticks // Σ of the later negative λ
	c.stamp++
	for _, o := range options {
		c.wanted[o.site] = c.stamp
	}
	for _, credit := range row.Credits {
		if amount := steps(credit.Amount); c.wanted[credit.Site] == c.stamp {
			c.credit[credit.Site] = c.credit[credit.Site].plus(amount)
		} else if c.state[credit.Site] == instance.Free {
			later, residual[credit.Site] = later.minus(amount), residual[credit.Site].plus(amount)
		}
	}
	cust.value = cust.value.least(fallback.plus(later))
	after := fallback.plus(later).minus(cust.value).least(steps(row.Reach))
	c.excesses = c.excesses[:0]
	for _, o := range slices.Backward(options) {
		needed := cust.value.minus(o.cost).minus(later)
		lambda := needed
		if least := (ticks{}).minus(c.credit[o.site]); lambda.below(least) {
			lambda = least
		}
		if lambda.negative() {
			later = later.plus(lambda)
		}
		residual[o.site], c.credit[o.site] = residual[o.site].minus(lambda), ticks{}
		if row.Reach > 0 {
			e := excess{site: o.site, own: lambda.minus(needed), credit: lambda.belowZero(), after: after}
			c.excesses, after = append(c.excesses, e), after.least(e.own)
		}
	}
	c.addPenalties(steps(row.Reach))
}
