package explain

import (
	"math"
	"strconv"
	"strings"

	"uflh/eval"
	"uflh/internal/spell"
)

// number spells an amount with thousands commas, and with cents while they matter.
func number(x float64) string {
	switch size := math.Abs(x); {
	case x == math.Trunc(x) || size >= 1e5:
		return fixed(x, 0)
	case size < 1:
		return strings.Replace(strconv.FormatFloat(x, 'g', 3, 64), "-0.", "−0.", 1)
	}
	return fixed(x, 2)
}

func fixed(x float64, decimals int) string {
	return strings.Replace(spell.Grouped(x, decimals), "-", "−", 1)
}

func count(n int) string { return fixed(float64(n), 0) }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return count(n) + " " + noun
}

// beyondRounding returns a change in a plan's cost, or 0 if binary rounding can account for it.
func beyondRounding(change float64, plan *eval.Plan) float64 {
	return spell.Change(change, plan.FixedCost, plan.ServiceCost, plan.UnservedCost)
}

// tenths rounds a coordinate of a drawing.
func tenths(x float64) float64 { return math.Round(10*x) / 10 }

// roundStep returns the greatest of 1, 2 or 5 times a power of ten up to x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{5, 2} {
		if factor*power <= x {
			return factor * power
		}
	}
	return power
}

// tick is a labelled place on an axis.
type tick struct {
	At    float64
	Label string
	value float64
}

// ticks returns about this many round values from low to high, spelt alike.
func ticks(low, high float64, about int, place func(float64) float64) (marks []tick) {
	step := roundStep(1.6 * (high - low) / float64(about))
	if !(step > 0) {
		return nil
	}
	decimals := int(max(0, -math.Floor(math.Log10(step))))
	for k := range 3 * about {
		if value := (math.Ceil(low/step) + float64(k)) * step; value <= high {
			marks = append(marks, tick{tenths(place(value)), fixed(value, decimals), value})
		}
	}
	return marks
}

// exact spells a setting or a limit as it was given, less the noise of arithmetic.
func exact(x float64) string {
	digits := spell.Digits(x, 12)
	if math.Abs(x) < 1 {
		return strings.Replace(digits, "-0", "−0", 1)
	}
	_, decimals, _ := strings.Cut(digits, ".")
	return fixed(x, len(decimals))
}
