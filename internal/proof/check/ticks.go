package check

import (
	"math"
	"math/big"
	"math/bits"
)

// ticks is a 128-bit integer. A record's step has 2^stepBits ticks.
//
// No sum can overflow. A stored multiplier has at most 2^83 ticks. A cost has at most 2^96,
// and so has a price times all of its rule's amounts. A record has under 2^30 multipliers, and
// an instance under 2^26 customers, 2^20 sites and 2^17 linear rules. So a site's sum, or the
// sum over the customers, stays within 2^124. Only the sum over the sites could go further, and
// [checker.bound] watches it.
type ticks struct {
	high int64
	low  uint64
}

const (
	stepBits = 20
	costBits = 96
)

// unbounded stands for an infinite cost.
var unbounded = ticks{high: 1 << (costBits - 64)}

func (a ticks) plus(b ticks) ticks {
	low, carry := bits.Add64(a.low, b.low, 0)
	return ticks{a.high + b.high + int64(carry), low}
}

func (a ticks) minus(b ticks) ticks {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	return ticks{a.high - b.high - int64(borrow), low}
}

func (a ticks) negative() bool { return a.high < 0 }

func (a ticks) below(b ticks) bool { return a.minus(b).negative() }

func (a ticks) least(b ticks) ticks {
	if b.below(a) {
		return b
	}
	return a
}

// belowZero returns max(0, −a).
func (a ticks) belowZero() ticks { return ticks{}.minus(a.least(ticks{})) }

func (a ticks) big() *big.Int {
	whole := new(big.Int).Lsh(big.NewInt(a.high), 64)
	return whole.Add(whole, new(big.Int).SetUint64(a.low))
}

func steps(count int64) ticks { return ticks{count >> (64 - stepBits), uint64(count) << stepBits} }

// factor is mantissa × 2^shift ticks for each unit of some amount.
type factor struct {
	mantissa int64
	shift    int
}

// times returns the product, rounded down. It must be within 2^126 ticks.
func (f factor) times(amount int64) ticks {
	unsigned, low := bits.Mul64(uint64(f.mantissa), uint64(amount))
	high := int64(unsigned) - f.mantissa>>63&amount - amount>>63&f.mantissa
	switch by := uint(max(f.shift, -f.shift)); {
	case f.shift <= -64:
		return ticks{high >> 63, uint64(high >> (by - 64))}
	case f.shift <= 0:
		return ticks{high >> by, low>>by | uint64(high)<<(64-by)}
	case f.shift < 64:
		return ticks{high<<by | int64(low>>(64-by)), low << by}
	default:
		return ticks{int64(low << (by - 64)), 0}
	}
}

// grid converts between costs and the ticks of one record.
type grid struct {
	exponent int     // of a tick
	perCost  float64 // 2^−exponent
	wide     float64 // the cost of 2^63 ticks
	exceeded bool    // a cost was too far below 0, or a price too large, and the sums mean nothing
}

func newGrid(stepExponent int) grid {
	tick := stepExponent - stepBits
	return grid{exponent: tick, perCost: math.Ldexp(1, -tick), wide: math.Ldexp(1, 63+tick)}
}

// floor rounds a cost down to whole ticks, of which it keeps at most 2^costBits.
func (g *grid) floor(cost float64) ticks {
	if cost < 0 || cost >= g.wide {
		return g.floorAny(cost)
	}
	return ticks{low: uint64(int64(cost * g.perCost))}
}

// floorAny is floor for any cost. It is apart, so that the usual case needs no call.
func (g *grid) floorAny(cost float64) ticks {
	switch x := cost * g.perCost; {
	case x >= 1<<costBits:
		return unbounded
	case x < -(1 << costBits):
		g.exceeded = true
		return ticks{}
	}
	return g.factor(cost).times(1)
}

// factor returns a price exactly.
func (g *grid) factor(price float64) factor {
	fraction, exponent := math.Frexp(price)
	return factor{int64(fraction * (1 << 53)), exponent - 53 - g.exponent}
}

// holds reports whether a factor times an amount is within 2^costBits ticks, and notes it if not.
func (g *grid) holds(f factor, amount int64) bool {
	within := math.Ldexp(math.Abs(float64(f.mantissa)*float64(amount)), f.shift) <= 1<<costBits
	g.exceeded = g.exceeded || !within
	return within
}

// cost returns ticks as a float64, rounded in the given direction.
func (g *grid) cost(t ticks, mode big.RoundingMode) float64 {
	rounded, _ := new(big.Float).SetPrec(53).SetMode(mode).SetInt(t.big()).Float64()
	return math.Ldexp(rounded, g.exponent)
}
