package job

import (
	"math"
	"slices"
	"sync"

	"uflh/cmd/uflh/internal/clock"
	"uflh/eval"
	"uflh/run"
)

// maxHistory bounds the history, however long a run is.
const maxHistory = 1000

// monitor holds a run's latest progress and its history, timed from the program's
// start. Observing costs next to nothing; those who print or save come and look.
type monitor struct {
	byTrips bool // a later plan is better even if it costs more

	mu       sync.Mutex
	latest   run.Progress
	searched float64 // the best cost of the search; +Inf before there is one
	points   []run.Progress
}

// begin sets the state before the first report. The start may be nil.
func (m *monitor) begin(start *eval.Plan) {
	m.latest = run.Progress{Cost: math.Inf(1), LowerBound: math.Inf(-1)}
	if start != nil {
		m.latest.Cost, m.latest.Open = start.Cost, start.Open
	}
	m.searched = m.latest.Cost
}

func (m *monitor) observe(p run.Progress) {
	p.Elapsed = clock.Elapsed()
	m.record(p)
}

func (m *monitor) record(p run.Progress) {
	m.mu.Lock()
	defer m.mu.Unlock()
	before := m.latest
	if p.Cost > before.Cost && (!m.byTrips || p.Open == nil) {
		p.Cost, p.Open = before.Cost, before.Open
	}
	m.latest = p
	if p.Phase == run.Searching {
		m.searched = p.Cost
	}
	if len(m.points) > 0 && p.Cost == before.Cost && p.LowerBound == before.LowerBound {
		return
	}
	if len(m.points) == maxHistory {
		// Keep the first point of each span of time, which leaves at most half of them.
		span := p.Elapsed/(maxHistory/2) + 1
		sameSpan := func(a, b run.Progress) bool { return a.Elapsed/span == b.Elapsed/span }
		m.points = slices.CompactFunc(m.points, sameSpan)
	}
	p.Open = nil
	m.points = append(m.points, p)
}

// state returns the progress as of now, and the best cost of the search.
func (m *monitor) state() (now run.Progress, searched float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	now = m.latest
	now.Elapsed = clock.Elapsed()
	return now, m.searched
}

func (m *monitor) history() []run.Progress {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Clone(m.points)
}

func (m *monitor) progress() run.Progress {
	now, _ := m.state()
	return now
}
