package screen

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"uflh/benchmarks"
)

// ShowCampaign shows what update is told until stop is called: as a bar on a terminal, and as log lines elsewhere.
func ShowCampaign(w io.Writer) (update func(benchmarks.Progress), stop func()) {
	p := &campaign{w: w}
	return p.update, show(w, p.line)
}

// campaign is how far a campaign has come.
type campaign struct {
	w io.Writer

	mu          sync.Mutex
	began       time.Time // of the first run
	last        time.Time // when the last run ended
	held        int       // runs from before
	done, total int
	failed      int
}

func (p *campaign) update(now benchmarks.Progress) {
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
func (p *campaign) line(live bool) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.held == p.total { // the instances are being checked, or there is no run to make
		return ""
	}
	line := fmt.Sprintf("%d/%d runs, %v gone", p.done, p.total, time.Since(p.began).Round(time.Second))
	if made := p.done - p.held; made > 0 && p.done < p.total {
		left := p.last.Sub(p.began)/time.Duration(made)*time.Duration(p.total-p.done) - time.Since(p.last)
		line += fmt.Sprintf(", about %v left", max(left, time.Second).Round(time.Second))
	}
	if p.failed > 0 {
		line += fmt.Sprintf(", %d failed", p.failed)
	}
	if live {
		const barWidth = 24
		return fmt.Sprintf("[%-*s] %s", barWidth, strings.Repeat("#", barWidth*p.done/p.total), line)
	}
	return line
}
