package screen

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"uflh/benchmarks"
	"uflh/cmd/uflh/internal/clock"
)

// Campaign shows a campaign as a bar on a terminal, and as log lines elsewhere.
type Campaign struct {
	w    io.Writer
	draw func(line string) // nil where w is no terminal
	halt func()

	mu          sync.Mutex
	began       time.Time // of the first run; zero while the instances are checked
	last        time.Time // when the last run ended
	held        int       // runs from before
	done, total int
	failed      int
}

// ShowCampaign shows a campaign on w until Stop is called.
func ShowCampaign(w io.Writer) *Campaign {
	p := &Campaign{w: w}
	first := 5 * time.Second
	if draw, ok := liveLine(p.w); ok {
		p.draw, first = draw, redrawEvery
	}
	p.halt = clock.Repeat(first, p.show)
	return p
}

// show returns how long to wait before showing again.
func (p *Campaign) show(context.Context) time.Duration {
	const barWidth = 24
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.began.IsZero():
		return redrawEvery
	case p.draw == nil:
		fmt.Fprintln(p.w, p.line(time.Now()))
		return min(max(5*time.Second, time.Since(p.began)/5), time.Minute)
	}
	filled := barWidth * p.done / max(1, p.total)
	p.draw(fmt.Sprintf("[%-*s] %s", barWidth, strings.Repeat("#", filled), p.line(time.Now())))
	return 2 * redrawEvery
}

// Update takes the campaign's progress.
func (p *Campaign) Update(now benchmarks.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.total, p.last = now.Done, now.Total, time.Now()
	switch {
	case now.Run == nil:
		p.began, p.held = p.last, now.Done
		fmt.Fprintf(p.w, "runs to make: %d; already stored: %d\n", now.Total-now.Done, now.Done)
	case now.Run.Error != "":
		p.failed++
	}
}

// line takes the runs that are left to last as long as those made so far.
func (p *Campaign) line(now time.Time) string {
	line := fmt.Sprintf("%d/%d runs, %v gone", p.done, p.total, now.Sub(p.began).Round(time.Second))
	if made := p.done - p.held; made > 0 && p.done < p.total {
		left := p.last.Sub(p.began)/time.Duration(made)*time.Duration(p.total-p.done) - now.Sub(p.last)
		line += fmt.Sprintf(", about %v left", max(left, time.Second).Round(time.Second))
	}
	if p.failed > 0 {
		line += fmt.Sprintf(", %d failed", p.failed)
	}
	return line
}

// Stop clears the bar, or prints a last line.
func (p *Campaign) Stop() {
	p.halt()
	if p.draw != nil {
		p.draw("")
	} else if p.done > p.held {
		fmt.Fprintln(p.w, p.line(time.Now()))
	}
}
