// Package spell writes numbers as people do, for the terminal and for pages.
package spell

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Grouped spells x with so many decimals, and commas between its thousands.
func Grouped(x float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	for at := strings.IndexByte(text+".", '.') - 3; at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	if x < 0 {
		return "-" + text
	}
	return text
}

// Digits spells x to so many significant digits, or all of its whole ones, and
// without an exponent where it is of an everyday size.
func Digits(x float64, digits int) string {
	if math.Abs(x) >= math.Pow10(digits) {
		x = math.Round(x)
	} else {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	}
	if x != 0 && math.Abs(x) < 1e-6 {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x+0, 'f', -1, 64) // adding 0 turns -0 into 0
}

// Distance spells a distance to three digits, with its unit if it has one.
func Distance(x float64, unit string) string { return strings.TrimSpace(Digits(x, 3) + " " + unit) }

// Share spells a fraction as a percentage that is 0 or 100 only where it is exactly so.
func Share(fraction float64) string {
	switch percent := 100 * fraction; {
	case percent > 0 && percent < 0.01:
		return "<0.01%"
	case percent > 0 && percent < 1:
		return fmt.Sprintf("%.2f%%", percent)
	case percent == 100:
		return "100%"
	case percent > 99.9 && percent < 100:
		return ">99.9%"
	default:
		return fmt.Sprintf("%.1f%%", percent)
	}
}

// Count spells a number of things whose plural ends in s: "1 site", "2 sites".
func Count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
