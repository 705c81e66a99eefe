package screen

import (
	"fmt"
	"math"
	"strconv"
)

// Cost spells a cost or a bound for people: without an exponent where it is
// of an everyday size, and without the last digits, which are binary noise.
func Cost(x float64) string {
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	}
	if x != 0 && math.Abs(x) < 1e-6 {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// briefCost keeps nine digits, or all of the whole ones.
func briefCost(x float64) string {
	if math.Abs(x) >= 1e8 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.9g", x)
}

// formatGap spells a gap as a percentage that is 0 only where the gap is.
func formatGap(gap float64) string {
	if gap >= 1 {
		return fmt.Sprintf("%.0f%%", 100*gap)
	}
	return fmt.Sprintf("%.3g%%", 100*gap)
}

func counted(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
