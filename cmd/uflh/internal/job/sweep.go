package job

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/internal/planfile"
	"uflh/internal/safefile"
	"uflh/run"
	"uflh/sweep"
)

// Sweep is a [Job] for each number of open sites, under one time limit.
type Sweep struct {
	Options  uflh.Options // its time limit is the whole program's
	From, To *int         // the counts that were asked for, which each have a row; nil for the instance's limits
	Load     func(context.Context) (Problem, error)
	Outputs  Outputs
	Quiet    bool // show no progress

	problem  Problem
	from, to int
	unsaved  atomic.Bool // a solve has ended since the last save

	mu     sync.Mutex
	latest sweep.Progress
	ended  map[int]sweep.Row // by count, as its last solve left it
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
	in := s.problem.Instance
	count := in.RuleSet().Rows()[0]
	least := max(int(count.Min), min(1, int(count.Max)))
	most := min(int(count.Max), max(least, in.Sites()-result.Describe(s.problem.Input, nil).Competitors))
	options := sweep.Options{From: *cmp.Or(s.From, &least), To: *cmp.Or(s.To, &most), Solve: s.Options}
	options.Progress = s.observe
	if options.From > options.To {
		return nil, fmt.Errorf("there is no number of open sites from %d to %d: set --min-open and --max-open",
			options.From, options.To)
	}
	options.Solve.TimeLimit = 0
	if s.problem.Start != nil {
		options.Solve.Start = s.problem.Start.Open
	}
	s.from, s.to, s.ended = options.From, options.To, map[int]sweep.Row{}
	s.latest = sweep.Progress{Count: s.from, Progress: run.Progress{Cost: math.Inf(1), LowerBound: math.Inf(-1)}}
	if !s.Quiet {
		defer screen.ShowSweep(s.Outputs.Stderr, s.problem.Profit, s.progress)()
	}
	limit := s.Options.TimeLimit
	plan := schedule{limit: limit, writing: s.timeToWrite(limit - clock.Elapsed()), autosave: s.autosave}
	solve := func(working context.Context) ([]sweep.Row, error) { return sweep.Solve(working, in, options) }
	return supervise(ctx, plan, solve, s.soFar)
}

func (s *Sweep) observe(p sweep.Progress) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.latest = p
	if p.Row != nil {
		s.ended[p.Count] = *p.Row
		s.unsaved.Store(true)
	}
}

func (s *Sweep) progress() (count int, now run.Progress) {
	s.mu.Lock()
	defer s.mu.Unlock()
	now = s.latest.Progress
	now.Elapsed = clock.Elapsed()
	return s.latest.Count, now
}

// soFar returns the rows as they stand, with the best plan of the solve at work.
func (s *Sweep) soFar(reason run.StopReason) (rows []sweep.Row) {
	s.mu.Lock()
	for count := s.from; count <= s.to; count++ {
		row, known := s.ended[count]
		if !known {
			row = sweep.Row{Count: count, Result: Unbounded()}
		}
		if row.StopReason != run.Proved && row.StopReason != run.GapReached {
			row.StopReason = reason
		}
		rows = append(rows, row)
	}
	now := s.latest
	s.mu.Unlock()
	row := &rows[now.Count-s.from]
	if Finite(now.Cost) == nil || row.Plan != nil && row.Plan.Cost <= now.Cost {
		return rows
	}
	if plan, err := eval.Recount(s.problem.Instance, now.Open); err == nil {
		row.Plan, row.Status, row.LowerBound = plan, run.Feasible, max(row.LowerBound, now.LowerBound)
		row.Gap = run.Gap(plan.Cost, row.LowerBound)
	}
	return rows
}

// autosave keeps the output file up with the solves that have ended. A save that
// fails is tried again, and the last one's error is the sweep's.
func (s *Sweep) autosave(saving context.Context) (stop func()) {
	if s.Outputs.Path == "" || safefile.IsStream(s.Outputs.Path) {
		return func() {}
	}
	return clock.Repeat(time.Second, func(ctx context.Context) time.Duration {
		began := clock.Elapsed()
		if saving.Err() == nil && s.unsaved.Swap(false) {
			err := safefile.Write(s.Outputs.Path, func(w io.Writer) error {
				return cmp.Or(planfile.WriteSweep(ctx, w, s.Outputs.Format, s.describe(s.soFar(StillRunning))), ctx.Err())
			})
			if err != nil {
				s.unsaved.Store(true)
			}
		}
		return max(time.Second, restPerSave*(clock.Elapsed()-began))
	})
}
