package check

// This file takes the rules into a record's bound by Lagrangian relaxation. A plan that keeps
// a rule has price × (its sum − the limit) ≤ 0, so adding that to its cost, term by term and
// each rounded down, can only lower it.

import (
	"errors"
	"math"

	"uflh/instance"
	"uflh/internal/proof"
)

// rulePrices are what a record adds to a customer's cost for each unit of its demand.
type rulePrices struct {
	onDemand  bool     // any of them is set
	load      []factor // by site
	leastLoad float64  // the least of those, or 0
	served    float64  // is taken off, wherever it is served
}

// chargeRules adds the prices' terms to the fixed costs in c.residual, and starts c.total
// with their constant.
func (c *checker) chargeRules(r *proof.Record) error {
	if c.prices.onDemand {
		clear(c.prices.load)
	}
	c.prices, c.total = rulePrices{load: c.prices.load}, ticks{}
	if r.Rho != 0 {
		c.chargeLinear(0, factor{r.Rho, stepBits})
	}
	for _, price := range r.Prices {
		if row := price.Rule - c.size.LinearRule(0); row >= 0 {
			c.chargeLinear(row, c.grid.factor(price.Value))
		} else if err := c.chargeDemand(price); err != nil {
			return err
		}
	}
	return nil
}

// chargeLinear prices what is left of a linear rule, once the open sites have taken their part.
func (c *checker) chargeLinear(k int, f factor) {
	row := &c.linear[k]
	least, opened, most := c.reach(row)
	if !c.grid.holds(f, most-least) {
		return
	}
	for t, i := range row.Sites {
		if c.state[i] == instance.Free {
			c.residual[i] = c.residual[i].plus(f.times(row.Amounts[t]))
		}
	}
	limit := row.Min
	if f.mantissa > 0 {
		limit = row.Max
	}
	c.total = c.total.plus(f.times(opened - min(max(limit, least), most)))
}

func (c *checker) chargeDemand(price proof.Price) error {
	loads, f := c.loads, c.grid.factor(price.Value)
	switch {
	case loads == nil:
		return errNoLoads
	case !c.grid.holds(f, loads.Total+1):
		return errRange
	case price.Rule == c.size.ServedRule() && price.Value < 0:
		return errors.New("its price of the demand to serve is negative")
	case price.Rule == c.size.ServedRule():
		c.prices.served, c.total = price.Value, c.total.plus(f.times(loads.MinServed))
	case c.state[price.Rule] != instance.ForcedClosed:
		i, limit := price.Rule, loads.MinLoad[price.Rule]
		if price.Value > 0 {
			limit = loads.Capacity[i]
		}
		c.residual[i] = c.residual[i].plus(f.times(-limit))
		c.prices.load[i], c.prices.leastLoad = f, min(c.prices.leastLoad, price.Value)
	}
	c.prices.onDemand = true
	return nil
}

// bill is what the prices add to one customer's costs. The zero value adds nothing.
type bill struct {
	demand int64
	served ticks   // at every site that is not far
	least  ticks   // at any site; not above 0
	about  float64 // the same, roughly
}

func (c *checker) billOf(j int) bill {
	if !c.prices.onDemand {
		return bill{}
	}
	demand, p := c.lists.demand[j], &c.prices
	served := c.grid.factor(-p.served).times(demand)
	least := served.plus(c.grid.factor(p.leastLoad).times(demand))
	return bill{demand, served, least, (p.leastLoad - p.served) * float64(demand)}
}

// beforePrices returns a cost that the prices cannot take below the one given.
func (b *bill) beforePrices(cost float64) float64 {
	if b.about == 0 || math.IsInf(cost, 0) {
		return cost
	}
	return cost - b.about + 0x1p-50*(math.Abs(cost)-b.about)
}

// priced returns the cost of a customer's choice with the prices.
func (c *checker) priced(at *entry, b *bill) ticks {
	cost := c.grid.floor(at.cost)
	if at.far || b.demand == 0 {
		return cost
	}
	return cost.plus(b.served).plus(c.prices.load[at.site].times(b.demand))
}
