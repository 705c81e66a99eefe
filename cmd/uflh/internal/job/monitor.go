package job

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"uflh/cmd/uflh/internal/clock"
	"uflh/eval"
	"uflh/instance"
	"uflh/run"
	"uflh/sweep"
)

// maxHistory bounds the history, however long a run is.
const maxHistory = 1000

// monitor holds what a run has reported, timed from the program's start. It takes a single run for a
// sweep of the one count 0. Observing costs next to nothing; those who print or save come and look.
type monitor struct {
	isSweep  bool
	from, to int  // the counts
	byTrips  bool // a later plan is better even if it costs more

	mu       sync.Mutex
	ended    map[int]sweep.Row // by count, as its last solve left it
	latest   sweep.Progress
	searched float64        // the best cost of the search; +Inf before there is one
	points   []run.Progress // the history
	news     int            // counts the reports that are worth saving
}

// begin sets the state before a count's first report. The start may be nil.
func (m *monitor) begin(count int, start *eval.Plan) {
	m.latest = sweep.Progress{Count: count, Progress: run.Progress{Cost: math.Inf(1), LowerBound: math.Inf(-1)}}
	if start != nil {
		m.latest.Cost, m.latest.Open = start.Cost, start.Open
	}
	m.searched = m.latest.Cost
}

func (m *monitor) observe(p sweep.Progress) {
	p.Elapsed = clock.Elapsed()
	m.record(p)
}

func (m *monitor) record(p sweep.Progress) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if p.Count != m.latest.Count {
		m.begin(p.Count, nil)
	}
	before := m.latest
	if p.Cost > before.Cost && (!m.byTrips || p.Open == nil) {
		p.Cost, p.Open = before.Cost, before.Open
	}
	m.latest = p
	if p.Phase == run.Searching {
		m.searched = p.Cost
	}
	if p.Row != nil {
		m.ended[p.Count] = *p.Row
	}
	if p.Row != nil || !m.isSweep && p.Cost != before.Cost {
		m.news++
	}
	if len(m.points) == 0 || p.Cost != before.Cost || p.LowerBound != before.LowerBound {
		m.addToHistory(p.Progress)
	}
}

func (m *monitor) addToHistory(p run.Progress) {
	if len(m.points) == maxHistory {
		// Keep the first point of each span of time, which leaves at most half of them.
		span := p.Elapsed/(maxHistory/2) + 1
		sameSpan := func(a, b run.Progress) bool { return a.Elapsed/span == b.Elapsed/span }
		m.points = slices.CompactFunc(m.points, sameSpan)
	}
	p.Open = nil
	m.points = append(m.points, p)
}

func (m *monitor) history() []run.Progress {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Clone(m.points)
}

// state returns the latest progress, and the number of reports so far that were worth saving.
func (m *monitor) state() (now sweep.Progress, news int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.latest, m.news
}

// progress returns the latest progress, and in a sweep the count that it speaks of.
func (m *monitor) progress() (subject string, _ run.Progress) {
	now, _ := m.state()
	if m.isSweep {
		subject = fmt.Sprint(now.Count, " open ")
	}
	return subject, now.Progress
}

// soFar returns the rows as they stand, with the best plan and bound of the solve at work.
func (m *monitor) soFar(in *instance.Instance, reason run.StopReason) (rows []sweep.Row) {
	m.mu.Lock()
	for count := m.from; count <= m.to; count++ {
		row, known := m.ended[count]
		if !known {
			row = sweep.Row{Count: count, Result: Unbounded()}
		}
		if row.StopReason != run.Proved && row.StopReason != run.GapReached {
			row.StopReason = reason
		}
		rows = append(rows, row)
	}
	now, searched := m.latest, m.searched
	m.mu.Unlock()
	if now.Row != nil { // no solve is at work
		return rows
	}
	row := &rows[now.Count-m.from]
	row.LowerBound, row.HeuristicCost = max(row.LowerBound, now.LowerBound), min(row.HeuristicCost, searched)
	row.Nodes, row.Done = row.Nodes+now.Nodes, now.Done
	if Finite(now.Cost) == nil || row.Plan != nil && row.Plan.Cost <= now.Cost {
		return rows
	}
	if plan, err := eval.Recount(in, now.Open); err == nil {
		row.Plan, row.Status, row.Gap = plan, run.Feasible, run.Gap(plan.Cost, row.LowerBound)
	}
	return rows
}
