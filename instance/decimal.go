package instance

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
)

// decimalScale turns a rule's numbers into whole ones. Each counts as the shortest decimal
// that reads as its float64, and all are counted in the last place that any amount needs.
//
// Where the amounts would then add up to over 1e18, they are cut off at an earlier place. The
// limits are widened by one for each that lost digits, so no plan that keeps the rule is lost.
type decimalScale struct {
	places int
	cut    int64 // amounts that lost digits
}

const wholeLimit = 1e18

// wholeAmounts returns the scale of some amounts, and each on that scale.
func wholeAmounts(amounts []float64) (decimalScale, []int64) {
	var s decimalScale
	size := 0.0
	for _, amount := range amounts {
		_, exponent := decimalOf(amount)
		s.places, size = max(s.places, -exponent), size+math.Abs(amount)
	}
	if s.places > 0 || size > wholeLimit {
		// The sum's own digits tell how many places fit, the same on every processor.
		digits, exponent := decimalOf(size)
		s.places = min(s.places, 18-exponent-len(strconv.FormatInt(digits, 10)))
	}
	whole := make([]int64, len(amounts))
	for k, amount := range amounts {
		var exact bool
		whole[k], exact = s.floor(amount)
		if !exact {
			s.cut++
		}
	}
	return s, whole
}

// decimalOf returns the shortest decimal of x, as digits × 10^exponent.
func decimalOf(x float64) (digits int64, exponent int) {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return int64(x), 0
	}
	var buffer [32]byte
	mantissa, power, _ := bytes.Cut(strconv.AppendFloat(buffer[:0], math.Abs(x), 'e', -1, 64), []byte("e"))
	exponent, _ = strconv.Atoi(string(power)) // AppendFloat wrote it
	for _, c := range mantissa {
		if c != '.' {
			digits, exponent = 10*digits+int64(c-'0'), exponent-1
		}
	}
	if x < 0 {
		digits = -digits
	}
	return digits, exponent + 1
}

// floor returns x on the scale, rounded down, and whether that lost nothing. What lies
// far beyond any sum comes back as a number that still does.
func (s decimalScale) floor(x float64) (whole int64, exact bool) {
	const beyond = 2 * int64(wholeLimit)
	whole, shift := decimalOf(x)
	for shift += s.places; shift > 0; shift-- {
		if max(whole, -whole) > beyond/10 {
			return beyond * (whole / max(whole, -whole)), true
		}
		whole *= 10
	}
	for exact = true; shift < 0; shift++ {
		lost := whole % 10
		whole, exact = whole/10, exact && lost == 0
		if lost < 0 {
			whole--
		}
	}
	return whole, exact
}

// maximum returns the greatest sum that keeps an upper limit. Amounts that were cut lie
// below the true ones, which is all the widening that this side needs.
func (s decimalScale) maximum(limit float64) int64 {
	whole, _ := s.floor(limit)
	return whole
}

// minimum returns the least sum that keeps a lower limit.
func (s decimalScale) minimum(limit float64) int64 { return -s.maximum(-limit) - s.cut }

// share returns the least sum that is a share of a total.
func (s decimalScale) share(share float64, total int64) int64 {
	least, _ := new(big.Rat).SetString(strconv.FormatFloat(share, 'e', -1, 64)) // the share is finite
	least.Mul(least, big.NewRat(-total, 1))
	return -new(big.Int).Div(least.Num(), least.Denom()).Int64() - s.cut
}

// float returns the float64 nearest to a sum on the scale.
func (s decimalScale) float(sum int64) float64 {
	if s.places == 0 {
		return float64(sum)
	}
	text := strconv.FormatInt(sum, 10) + "e" + strconv.Itoa(-s.places)
	x, _ := strconv.ParseFloat(text, 64) // in range, as the amounts are
	return x
}
