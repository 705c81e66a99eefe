package job

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/internal/await"
	"uflh/internal/safefile"
	"uflh/run"
	"uflh/sweep"
)

// Sweep is a [Job] for each number of open sites, under one time limit.
type Sweep struct {
	Options uflh.Options // its time limit is the whole program's
	Load    func(context.Context) (Problem, error)
	Outputs Outputs
	Quiet   bool // show no progress

	problem Problem

	mu     sync.Mutex
	latest sweep.Progress
	rows   []sweep.Row // as their last solves left them
	solves int
}

// Run loads the problem, sweeps it, and delivers the rows, which it also returns.
// The end of the context or of the time is no error.
func (s *Sweep) Run(ctx context.Context) (rows []sweep.Row, err error) {
	timed, cancel := clock.Within(ctx, s.Options.TimeLimit, 0)
	defer cancel()
	if s.problem, err = load(timed, s.Load); err != nil {
		return nil, err
	}
	if s.problem.Instance != nil {
		if rows, err = s.optimise(ctx); err != nil {
			return nil, err
		}
	}
	return rows, s.deliver(timed, rows)
}

func (s *Sweep) optimise(ctx context.Context) ([]sweep.Row, error) {
	in, limit := s.problem.Instance, s.Options.TimeLimit
	options := sweep.Options{From: in.MinOpen(), To: in.MaxOpen(), Solve: s.Options, Progress: s.observe}
	if asked := s.problem.Rules.MaxOpen; asked != nil {
		options.To = *asked // even beyond the number of sites, so that each count has its row
	}
	if options.Solve.TimeLimit = 0; s.problem.Start != nil {
		options.Solve.Start = s.problem.Start.Open
	}
	if err := options.Check(in); err != nil {
		return nil, fmt.Errorf("%w: set --min-open and --max-open", err)
	}
	s.rows = sweep.Unsolved(options.From, options.To, StillRunning)
	s.latest = sweep.Progress{Count: options.From, Progress: run.Progress{Cost: math.Inf(1), LowerBound: math.Inf(-1)}}

	writing := s.timeToWrite(limit - clock.Elapsed())
	working, cancel := clock.Within(ctx, limit, writing)
	defer cancel()
	if !s.Quiet {
		defer screen.ShowSweep(s.Outputs.Stderr, s.problem.Profit, s.progress)()
	}
	saving, stopSaving := clock.Within(ctx, limit, 2*writing)
	defer stopSaving()
	defer s.autosave(saving)()

	patience, abandon := withGrace(working, limit)
	defer abandon()
	rows, err := await.Until(patience, func() ([]sweep.Row, error) { return sweep.Solve(working, in, options) })
	if err != nil && patience.Err() != nil { // the reports stand for the result
		rows, _ = s.soFar(run.ReasonOf(working))
		return rows, nil
	}
	return rows, err
}

func (s *Sweep) observe(p sweep.Progress) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.latest = p; p.Row != nil {
		s.rows[p.Count-s.rows[0].Count], s.solves = *p.Row, s.solves+1
	}
}

func (s *Sweep) progress() (count int, now run.Progress) {
	s.mu.Lock()
	defer s.mu.Unlock()
	now = s.latest.Progress
	now.Elapsed = clock.Elapsed()
	return s.latest.Count, now
}

// soFar returns the rows as they stand, with the best plan of the solve at work,
// and how many solves have ended.
func (s *Sweep) soFar(reason run.StopReason) (rows []sweep.Row, solves int) {
	s.mu.Lock()
	rows, solves, now := slices.Clone(s.rows), s.solves, s.latest
	s.mu.Unlock()
	for k := range rows {
		if rows[k].StopReason != run.Proved && rows[k].StopReason != run.GapReached {
			rows[k].StopReason = reason
		}
	}
	if row := &rows[now.Count-rows[0].Count]; Finite(now.Cost) != nil && (row.Plan == nil || now.Cost < row.Plan.Cost) {
		if plan, err := eval.Recount(s.problem.Instance, now.Open); err == nil {
			row.Plan, row.Status, row.LowerBound = plan, run.Feasible, max(row.LowerBound, now.LowerBound)
			row.Gap = run.Gap(plan.Cost, row.LowerBound)
		}
	}
	return rows, solves
}

// autosave keeps the output file up with the solves that have ended. A save that
// fails is tried again, and the last one's error is the sweep's.
func (s *Sweep) autosave(saving context.Context) (stop func()) {
	if s.Outputs.Path == "" || safefile.IsStream(s.Outputs.Path) {
		return func() {}
	}
	saved := 0
	return clock.Repeat(time.Second, func(ctx context.Context) time.Duration {
		began := clock.Elapsed()
		if rows, solves := s.soFar(StillRunning); solves > saved && saving.Err() == nil && s.save(ctx, s.describe(rows)) == nil {
			saved = solves
		}
		return max(time.Second, restPerSave*(clock.Elapsed()-began))
	})
}
