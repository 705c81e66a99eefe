package sweep

import (
	"context"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

type sweep struct {
	Options
	in   *instance.Instance
	rows []Row
}

// solve works on row k, which shares the time that is left with so many in all.
func (s *sweep) solve(ctx context.Context, k, sharing int) error {
	if ctx.Err() != nil {
		return nil
	}
	row, options := &s.rows[k], s.Solve
	in, err := exactly(s.in, row.Count)
	if err != nil {
		return err
	}
	options.Start, options.TimeLimit = s.start(in, k), 0
	if deadline, limited := ctx.Deadline(); limited {
		options.TimeLimit = s.allowance(k, time.Until(deadline), sharing)
	}
	if s.Progress != nil {
		options.Progress = func(p run.Progress) { s.Progress(Progress{Count: row.Count, Progress: p}) }
	}
	result, err := uflh.Solve(ctx, in, options)
	if err != nil {
		return err
	}
	row.absorb(result)
	if s.Progress != nil {
		s.Progress(Progress{Count: row.Count, Progress: row.progress(), Row: new(*row)})
	}
	return nil
}

// allowance returns the time for a solve of row k.
func (s *sweep) allowance(k int, left time.Duration, sharing int) time.Duration {
	// A proof begins anew, so it is no use to give it less time than it had.
	allowed := max(left/time.Duration(sharing), 2*s.rows[k].Elapsed, time.Millisecond)
	if k > 0 && s.rows[k].Plan == nil && s.rows[k-1].Status == run.Unknown { // a share was too short for a first plan
		allowed = max(allowed, min(2*s.rows[k-1].Elapsed, left/4))
	}
	return allowed
}

// start returns the cheapest plan at hand for row k, whose instance is given.
func (s *sweep) start(in *instance.Instance, k int) []int {
	best := s.rows[k].Plan
	if given := s.Solve.Start; s.Solve.Cold || best == nil && given != nil && len(given) == s.rows[k].Count {
		return given
	}
	if k > 0 && s.rows[k-1].Plan != nil {
		grown, err := eval.Recount(in, withOneMore(in, s.rows[k-1].Plan))
		if err == nil && (best == nil || grown.Cost < best.Cost) {
			best = grown
		}
	}
	if best == nil {
		return nil
	}
	return best.Open
}
