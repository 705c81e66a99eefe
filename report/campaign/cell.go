package campaign

import (
	"math"
	"strconv"
)

// undefined is shown for a figure that the runs do not define.
const undefined = "-"

// cell is one entry of a table, and says which column it belongs to.
type cell struct {
	key     string // heads the column in CSV and JSON
	Heading string // heads the column for people; "" leaves it out for them
	exact   string // for CSV and JSON; "" where a number is undefined
	Shown   string // for people
	IsText  bool
	missed  bool // it counts hits, and there are fewer than runs
}

func text(key, heading, value string) cell {
	return cell{key: key, Heading: heading, exact: value, Shown: value, IsText: true}
}

func count(key, heading string, n int) cell {
	return cell{key: key, Heading: heading, exact: strconv.Itoa(n), Shown: strconv.Itoa(n)}
}

func number(key, heading string, x float64, spell func(float64) string) cell {
	c := cell{key: key, Heading: heading, Shown: undefined}
	if !math.IsNaN(x) && !math.IsInf(x, 0) {
		c.exact, c.Shown = strconv.FormatFloat(x, 'f', -1, 64), spell(x)
	}
	return c
}

// choose returns one of two things, by the kind of the cell's column.
func (c cell) choose(forText, forNumbers string) string {
	if c.IsText {
		return forText
	}
	return forNumbers
}

// brief keeps three significant digits, so that only 0 is shown as 0.
func brief(x float64) string {
	size := math.Abs(x)
	switch {
	case x == 0:
		return "0"
	case size < 1e-5:
		return strconv.FormatFloat(x, 'e', 1, 64)
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(size)))), 64)
}

func percent(x float64) string { return brief(100 * x) }

// rate never rounds a miss up to 100.
func rate(x float64) string {
	if x < 1 {
		x = min(x, 0.999)
	}
	return strconv.FormatFloat(100*x, 'f', 1, 64)
}

// cost drops the last digits, which are binary noise.
func cost(x float64) string { return strconv.FormatFloat(x, 'g', 15, 64) }
