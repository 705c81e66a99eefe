package sweep

import (
	"context"
	"time"

	"uflh"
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
	if row.Plan != nil && !options.Cold {
		options.Start = row.Plan.Open
	} else if len(options.Start) != row.Count {
		options.Start = nil
	}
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
