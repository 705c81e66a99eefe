package screen

import (
	"fmt"
	"math"

	"uflh/internal/spell"
)

// Cost spells a cost or a bound as people write money: to the cent unless it is
// whole, and with commas unless it is as short as 1265. Below 1 it keeps four digits.
func Cost(x float64) string {
	size, decimals := math.Abs(x), 2
	if size < 1 {
		return spell.Digits(x, 4)
	}
	if x == math.Trunc(x) {
		decimals = 0
	}
	if size < 10_000 && decimals == 0 {
		return fmt.Sprintf("%.0f", x)
	}
	return spell.Grouped(x, decimals)
}

// formatGap spells a gap as a percentage that is 0 only where the gap is.
func formatGap(gap float64) string {
	if gap >= 1 {
		return fmt.Sprintf("%.0f%%", 100*gap)
	}
	return fmt.Sprintf("%.3g%%", 100*gap)
}
