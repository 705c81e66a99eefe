package check

import (
	"math"
	"math/big"
)

// unit returns the greatest common divisor of the costs that the bounds rest on, or nil
// where they are not decimals of at most 15 digits at a common number of places.
//
// The costs that were not read need no look: each is at least its list's rest, so rounding
// them down to the unit would leave every bound as it is.
func (p *problem) unit() *big.Rat {
	d := p.merged
	for j := range p.size.Customers {
		l := p.own.of(j)
		for _, e := range l.entries {
			d.add(e.cost)
		}
		d.add(l.rest)
		d.add(l.unserved)
	}
	for _, cost := range p.fixed {
		d.add(cost)
	}
	if d.lost {
		return nil
	}
	return big.NewRat(max(d.count, 1), int64(d.power))
}

// divisor is the greatest common divisor of some decimals: count ÷ power.
type divisor struct {
	count   int64
	power   float64 // of ten
	largest float64 // of the decimals, in absolute value
	lost    bool    // they have too many digits
}

// add takes in one more cost, unless that is infinite.
func (d *divisor) add(cost float64) {
	const most = 1e15
	if d.lost || math.IsInf(cost, 1) {
		return
	}
	for math.RoundToEven(cost*d.power)/d.power != cost && d.power <= most {
		d.power, d.count = 10*d.power, 10*d.count
	}
	d.largest = max(d.largest, math.Abs(cost))
	d.lost = d.power > most || d.largest*d.power > most
	for other := int64(math.RoundToEven(math.Abs(cost) * d.power)); !d.lost && other != 0 && d.count != 1; {
		d.count, other = other, d.count%other
	}
}
