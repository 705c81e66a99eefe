package screen

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"uflh/cmd/uflh/internal/clock"
	"uflh/run"
)

const redrawEvery = 100 * time.Millisecond

// ShowProgress shows a run until stop is called. With profit, it turns the signs.
func ShowProgress(w io.Writer, profit bool, state func() (subject string, now run.Progress)) (stop func()) {
	return show(w, func(live bool) string {
		subject, now := state()
		now.Elapsed = clock.Elapsed()
		if now.Phase == "" && !live && now.Elapsed < time.Second { // a run that ends before it has a report
			return ""
		}
		return subject + progressLine(now, profit)
	})
}

// show shows a line until stop is called. On a terminal it is redrawn live. Elsewhere it is logged each second
// at first, slowing to once a minute, and at the end. An empty line is not shown.
func show(w io.Writer, line func(live bool) string) (stop func()) {
	if draw, live := liveLine(w); live {
		stopDrawing := clock.Repeat(redrawEvery, func(context.Context) time.Duration {
			draw(line(true))
			return redrawEvery
		})
		return func() {
			stopDrawing()
			draw("")
		}
	}
	log := func(context.Context) time.Duration {
		if text := line(false); text != "" {
			fmt.Fprintln(w, text)
		}
		return min(max(time.Second, clock.Elapsed()/5), time.Minute)
	}
	stopLogging := clock.Repeat(time.Second, log)
	return func() {
		stopLogging()
		log(context.Background())
	}
}

func progressLine(p run.Progress, profit bool) string {
	measure, sign := "cost ", 1.0
	if profit {
		measure, sign = "profit ", -1
	}
	parts := []string{fmt.Sprintf("%6.1fs  %-6s", p.Elapsed.Seconds(), cmp.Or(p.Phase, "set-up")), "no plan yet"}
	if !math.IsInf(p.Cost, 0) {
		parts[1] = measure + Cost(sign*p.Cost)
	}
	if !math.IsInf(p.LowerBound, 0) {
		parts = append(parts, "bound "+Cost(sign*p.LowerBound))
	}
	if gap := run.Gap(p.Cost, p.LowerBound); !math.IsInf(gap, 0) {
		parts = append(parts, "gap "+formatGap(gap))
	}
	if p.Remaining > 0 { // before the nodes, which a narrow terminal can spare
		parts = append(parts, fmt.Sprintf("est. %s, %s left", formatShare(p.Done), formatSpan(p.Remaining)))
	}
	if p.Nodes > 0 {
		parts = append(parts, fmt.Sprint("nodes ", p.Nodes))
	}
	return strings.Join(parts, "  ")
}
