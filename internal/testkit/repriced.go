package testkit

import (
	"context"

	"uflh/instance"
)

// Repriced returns the instance with every cost changed by price. The lists keep
// their order, and a fixed cost keeps from being negative.
func Repriced(in *instance.Instance, price func(cost float64) float64) *instance.Instance {
	fixed := func(i int) float64 { return max(price(in.Site(i).FixedCost), 0) }
	return Must(in.Repriced(context.Background(), fixed, func(_ int, cost float64) float64 { return price(cost) }))
}
