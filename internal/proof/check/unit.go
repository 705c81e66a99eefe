package check

import (
	"math"
	"math/big"
	"sync"
)

// costsSeen is the greatest common divisor of each cost that a bound or the plan rests on, as
// decimals: count ÷ power. Goroutines may share it.
//
// The costs that were not read need no look: each is at least the least of its list's rest, so rounding
// them down to the unit would leave every bound as it is.
type costsSeen struct {
	mu      sync.Mutex
	count   int64
	power   float64 // of ten
	largest float64 // of the costs, in absolute value
	lost    bool    // they have too many digits
}

// add takes in the costs that are finite.
func (s *costsSeen) add(first float64, more ...float64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.divide(first)
	for _, cost := range more {
		s.divide(cost)
	}
}

func (s *costsSeen) divide(cost float64) {
	const most = 1e15
	if s.lost || math.IsInf(cost, 1) {
		return
	}
	for math.RoundToEven(cost*s.power)/s.power != cost && s.power <= most {
		s.power, s.count = 10*s.power, 10*s.count
	}
	s.largest = max(s.largest, math.Abs(cost))
	s.lost = s.power > most || s.largest*s.power > most
	for other := int64(math.RoundToEven(math.Abs(cost) * s.power)); !s.lost && other != 0 && s.count != 1; {
		s.count, other = other, s.count%other
	}
}

// unit returns the divisor once all checkers have ended, or nil where the costs are not decimals of at
// most 15 digits at a common number of places.
func (s *costsSeen) unit() *big.Rat {
	if s.lost {
		return nil
	}
	return big.NewRat(max(s.count, 1), int64(s.power))
}
