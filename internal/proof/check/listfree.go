package check

// Whatever a customer prefers, it pays at least the cost of its cheapest open site. So with a value v
// that is no more than its unserved cost or its cost at any open site, it pays at least
//
//	v − Σ max(0, v − c_i)   over the free sites i that open.
//
// The order of its list has no part in that. So a list-free record is checked without keeping any list.

import (
	"errors"
	"math"

	"uflh/instance"
	"uflh/internal/proof"
)

// valueListFree is [checker.valueCustomers] for a list-free record.
func (c *checker) valueListFree(r *proof.Record) error {
	if c.prices.onDemand || len(r.Rows) != len(c.customers) {
		return errors.New("a list-free record needs a row for each customer, and prices only linear rules")
	}
	var cheap instance.ShortList
	for j, row := range r.Rows {
		if err := c.ctx.Err(); err != nil {
			return err
		}
		c.lists.cheaper(&cheap, j, math.Ldexp(float64(row.Value), r.Exponent))
		value := steps(row.Value).least(c.grid.floor(min(cheap.Floor, c.lists.unserved[j])))
		for k, site := range cheap.Sites {
			if c.state[site] == instance.ForcedOpen {
				value = value.least(c.grid.floor(cheap.Costs[k]))
			}
		}
		for k, site := range cheap.Sites {
			if c.state[site] != instance.Free {
				continue
			}
			if lambda := value.minus(c.grid.floor(cheap.Costs[k])); !lambda.negative() {
				c.residual[site] = c.residual[site].minus(lambda)
			}
		}
		c.customers[j].value = value
	}
	return nil
}

// cheaper fills a list with customer j's entries that cost less than below, or with more, and keeps nothing.
func (ls *lists) cheaper(to *instance.ShortList, j int, below float64) {
	if ls.sites != nil {
		ls.sites.Shorten(to, j, 0, below)
		ls.seen.add(to.Floor, to.Costs...)
		return
	}
	*to = instance.ShortList{Sites: to.Sites[:0], Costs: to.Costs[:0], Floor: math.Inf(1)}
	for _, e := range ls.from(j, 0) {
		to.Sites, to.Costs = append(to.Sites, e.site), append(to.Costs, e.cost)
	}
}
