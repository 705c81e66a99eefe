package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"uflh/run"
)

const redrawEvery = 100 * time.Millisecond

// showProgress shows a run until stop is called: as one live line on a terminal,
// and as log lines elsewhere.
func showProgress(w io.Writer, m *monitor) (stop func()) {
	draw, live := liveLine(w)
	if !live {
		return showLog(w, m)
	}
	stopDrawing := repeat(redrawEvery, func(context.Context) time.Duration {
		now, _ := m.state()
		draw(progressLine(now))
		return redrawEvery
	})
	return func() {
		stopDrawing()
		draw("")
	}
}

// showLog prints a line each second at first, slowing to one a minute, and one at the end.
func showLog(w io.Writer, m *monitor) (stop func()) {
	stopLogging := repeat(time.Second, func(context.Context) time.Duration {
		now, _ := m.state()
		fmt.Fprintln(w, progressLine(now))
		return min(max(time.Second, now.Elapsed/5), time.Minute)
	})
	return func() {
		stopLogging()
		if now, _ := m.state(); now.Phase != "" {
			fmt.Fprintln(w, progressLine(now))
		}
	}
}

func progressLine(p run.Progress) string {
	parts := []string{fmt.Sprintf("%6.1fs", p.Elapsed.Seconds()), fmt.Sprintf("%-6s", cmp.Or(p.Phase, "set-up")), "no plan yet"}
	if finite(p.Cost) != nil {
		parts[2] = "cost " + briefCost(p.Cost)
	}
	if finite(p.LowerBound) != nil {
		parts = append(parts, "bound "+briefCost(p.LowerBound))
	}
	if gap := finite(run.Gap(p.Cost, p.LowerBound)); gap != nil {
		parts = append(parts, "gap "+formatGap(*gap))
	}
	if p.Nodes > 0 {
		parts = append(parts, fmt.Sprint("nodes ", p.Nodes))
	}
	return strings.Join(parts, "  ")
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
