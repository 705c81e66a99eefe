package screen

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// formatShare spells an estimated share, as 100% only where all is done.
func formatShare(done float64) string {
	if done < 0.01 {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", math.Floor(100*done))
}

// formatSpan spells an estimated time in one unit, for it is no finer than that.
func formatSpan(span time.Duration) string {
	const day = 24 * time.Hour
	for _, unit := range []struct {
		length time.Duration
		name   string
	}{{365 * day, "y"}, {day, "d"}, {time.Hour, "h"}, {time.Minute, "min"}} {
		if span >= 2*unit.length {
			return fmt.Sprintf("%.0f%s", float64(span)/float64(unit.length), unit.name)
		}
	}
	return fmt.Sprintf("%.0fs", math.Ceil(span.Seconds()))
}

// ranges spells rising numbers as Slurm's --array takes them: 1-3,7.
func ranges(numbers []int) string {
	var spelt []string
	for first, last := 0, 0; last < len(numbers); last++ {
		if last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			continue
		}
		text := strconv.Itoa(numbers[first])
		if last > first {
			text += "-" + strconv.Itoa(numbers[last])
		}
		spelt, first = append(spelt, text), last+1
	}
	return strings.Join(spelt, ",")
}
