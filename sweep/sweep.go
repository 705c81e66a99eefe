// Package sweep answers "how many sites?" with the best plan for each number of open sites.
//
// [Solve] takes the counts in rising order, and starts each from the plan before it
// with one more site. Under a time limit each count gets an equal share of the time
// that is left. What quick proofs leave over goes, in further rounds, to the counts
// that are still unproved, smallest gap first.
package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// maxAssignments bounds counts × customers, as each count's plan holds every customer.
const maxAssignments = 250_000_000

// Options steer [Solve]. The zero value works.
type Options struct {
	// From and To are the least and the greatest number of open sites. They replace the
	// instance's own limits, unless both are 0.
	From, To int

	// Solve steers the solves. Its TimeLimit is for all of them together, and its Start
	// for the count that it opens. It has no Progress, Proof or Checkpoint.
	Solve uflh.Options

	Progress func(Progress) // calls never overlap, and the sweep waits for each
}

// Progress is the state of the count at work.
type Progress struct {
	Count int
	run.Progress
	Row *Row // as it stands, in the report that ends a solve; nil in the others
}

// Solve returns a row for each count, in rising order. A time limit, the end of the
// context and a count without a plan are no errors: the row's status says so.
func Solve(ctx context.Context, in *instance.Instance, options Options) ([]Row, error) {
	if options.From == 0 && options.To == 0 {
		options.From, options.To = in.MinOpen(), in.MaxOpen()
	}
	if err := options.Check(in); err != nil {
		return nil, err
	}
	if limit := options.Solve.TimeLimit; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	s := sweep{in: in, Options: options, rows: Unsolved(options.From, options.To, run.TimeLimit)}
	waiting := make([]int, len(s.rows)) // the rows that have more to gain
	for k := range waiting {
		waiting[k] = k
	}
	for len(waiting) > 0 && ctx.Err() == nil {
		for done, k := range waiting {
			if err := s.solve(ctx, k, len(waiting)-done); err != nil {
				return nil, fmt.Errorf("with %d open: %w", s.rows[k].Count, err)
			}
		}
		waiting = slices.DeleteFunc(waiting, func(k int) bool { return s.rows[k].StopReason != run.TimeLimit })
		slices.SortStableFunc(waiting, func(a, b int) int { return cmp.Compare(s.rows[a].Gap, s.rows[b].Gap) })
	}
	for _, k := range waiting {
		s.rows[k].StopReason = run.ReasonOf(ctx)
	}
	return s.rows, nil
}

// Check reports options that [Solve] would refuse for the instance.
func (o Options) Check(in *instance.Instance) error {
	const maxCounts = 100_000
	switch {
	case o.From < 0 || o.From > o.To:
		return fmt.Errorf("there is no number of open sites from %d to %d", o.From, o.To)
	case o.To-o.From >= min(maxCounts, maxAssignments/max(in.Customers(), 1)):
		return fmt.Errorf("the counts from %d to %d are too many plans of %d customers to hold", o.From, o.To, in.Customers())
	case o.Solve.Progress != nil || o.Solve.Proof != nil || o.Solve.Checkpoint != "":
		return errors.New("a sweep's solves take no Progress, Proof or Checkpoint")
	case o.Solve.TimeLimit < 0:
		return errors.New("the time limit is negative")
	case o.Solve.Start != nil && (len(o.Solve.Start) < o.From || len(o.Solve.Start) > o.To):
		return fmt.Errorf("the start opens %d sites, and not from %d to %d", len(o.Solve.Start), o.From, o.To)
	}
	return nil
}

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
	in, err := Exactly(s.in, row.Count)
	if err != nil {
		return err
	}
	options.Start, options.TimeLimit = s.start(in, k), 0
	if deadline, limited := ctx.Deadline(); limited {
		// A proof begins anew, so it is no use to give it less time than it had.
		options.TimeLimit = max(time.Until(deadline)/time.Duration(sharing), 2*row.Elapsed, time.Millisecond)
	}
	if s.Progress != nil {
		options.Progress = func(p run.Progress) { s.Progress(Progress{Count: row.Count, Progress: p}) }
	}
	result, err := uflh.Solve(ctx, in, options)
	if err != nil {
		return err
	}
	if row.absorb(result); s.Progress != nil {
		s.Progress(Progress{Count: row.Count, Progress: row.progress(), Row: new(*row)})
	}
	return nil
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
