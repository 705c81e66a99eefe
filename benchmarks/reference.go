package benchmarks

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The kinds of reference.
const (
	optimal   = "optimal"
	bestKnown = "best-known"
	bestFound = "best-found"
)

// Reference is the cost against which the runs on an instance are measured.
type Reference struct {
	Cost float64 `json:"cost"`
	// Kind is "optimal", where beating the cost is an error, or "best-known", where that is news.
	// An analysis calls the best cost of any run "best-found", where the suite gives none.
	Kind string `json:"kind"`
	// Rounding is how far the true value may lie from Cost: half a unit of the
	// last digit that was printed, or 0 where Cost is exact.
	Rounding float64 `json:"rounding"`
}

const (
	// binaryNoise covers, relative to a cost, the error of holding decimals in binary.
	binaryNoise = 1e-13
	// sixDigits is the relative rounding of a number with six significant digits.
	// One with fewer, such as 12, is more likely exact than coarse.
	sixDigits = 5e-6
)

// target returns the highest cost that counts as reaching the reference.
func (r Reference) target() float64 {
	size := math.Abs(r.Cost)
	return r.Cost + min(r.Rounding, sixDigits*size) + binaryNoise*size
}

// margin is the distance from the reference beyond which a cost surely differs.
func (r Reference) margin() float64 { return r.Rounding + binaryNoise*math.Abs(r.Cost) }

func (r Reference) beatenBy(cost float64) bool { return cost < r.Cost-r.margin() }

// gap returns (cost − reference) / |cost|. It is 0 where the two differ by rounding
// alone, and negative where the reference is beaten. A cost of 0 has a gap of 0 or ±1.
func (r Reference) gap(cost float64) float64 {
	switch {
	case cost <= r.target() && !r.beatenBy(cost):
		return 0
	case cost == 0:
		return math.Copysign(1, -r.Cost)
	}
	return (cost - r.Cost) / math.Abs(cost)
}

// primalGap returns Berthold's (2013) gap, which lies between 0 and 1: 0 at or
// below the reference, 1 for a cost of the other sign or of +Inf (no plan), and
// otherwise (cost − reference) / max(|cost|, |reference|).
func (r Reference) primalGap(cost float64) float64 {
	switch {
	case cost <= r.target():
		return 0
	case math.IsInf(cost, 1):
		return 1
	}
	return min(1, (cost-r.Cost)/max(math.Abs(cost), math.Abs(r.Cost)))
}

func (r Reference) check() error {
	if r.Kind != optimal && r.Kind != bestKnown {
		return fmt.Errorf("the kind %q is neither %s nor %s", r.Kind, optimal, bestKnown)
	}
	if !(math.Abs(r.Cost) <= maxTotal && r.Rounding >= 0 && r.Rounding <= maxTotal) {
		return fmt.Errorf("the reference cost %g ± %g is out of range", r.Cost, r.Rounding)
	}
	return nil
}

// parseReference reads a cost, and takes its rounding from the digits given.
func parseReference(cost, kind string) (*Reference, error) {
	value, err := strconv.ParseFloat(cost, 64)
	if err != nil || strings.Trim(cost, "0123456789+-.eE") != "" {
		return nil, fmt.Errorf("the cost %q is not a plain number such as 1234.5", cost)
	}
	digits, exponent, _ := strings.Cut(strings.ToLower(cost), "e")
	_, decimals, _ := strings.Cut(digits, ".")
	power, _ := strconv.Atoi(exponent) // 0 where there is none
	reference := &Reference{Cost: value, Kind: kind, Rounding: math.Pow10(power-len(decimals)) / 2}
	return reference, reference.check()
}
