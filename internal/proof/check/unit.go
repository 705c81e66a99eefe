package check

import (
	"math"
	"math/big"
	"sync"
)

// costsSeen takes in each cost that a bound or the plan rests on. Goroutines may share it.
//
// The costs that were not read need no look: each is at least the least of its list's rest, so rounding
// them down to the unit would leave every bound as it is.
type costsSeen struct {
	mu      sync.Mutex
	divisor divisor
}

func (s *costsSeen) add(costs []float64, more ...float64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, some := range [...][]float64{costs, more} {
		for k := 0; k < len(some) && !s.divisor.lost; k++ {
			s.divisor.add(some[k])
		}
	}
}

// unit returns their greatest common divisor, or nil where they are not decimals of at most 15 digits
// at a common number of places.
func (s *costsSeen) unit() *big.Rat {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.divisor.lost {
		return nil
	}
	return big.NewRat(max(s.divisor.count, 1), int64(s.divisor.power))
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
	if math.IsInf(cost, 1) {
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
