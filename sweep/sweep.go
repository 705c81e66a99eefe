// Package sweep answers "how many sites?" with the best plan for each number of open sites.
//
// [Solve] takes the counts in rising order. Under a time limit each gets an equal share of the time that is
// left. What quick proofs leave over goes, in further rounds, to the counts that are still unproved, smallest
// gap first. Each count searches for itself: a start from the plan before it gave no better plans.
package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"uflh"
	"uflh/instance"
	"uflh/run"
)

// maxAssignments bounds counts × customers, as each count's plan holds every customer.
const maxAssignments = 250_000_000

// Options are those of [Solve]. The zero value works.
type Options struct {
	// From and To are the least and the greatest number of open sites. They replace the
	// instance's own limits, unless both are 0.
	From, To int

	// Solve is for each solve. Its TimeLimit is for all of them together, and its Start
	// for the count that it opens. It has no Progress, Proof, Checkpoint or WorstDistance.
	Solve uflh.Options

	Progress func(Progress) // calls never overlap, and the sweep waits for each
}

// Progress is the state of the count at work.
type Progress struct {
	Count int
	run.Progress
	Row *Row // as it stands, in the report that ends a solve; nil in the others
}

// Solve returns a row for each count, in rising order. The instance's other rules hold for each.
// A time limit, the end of the context and a count without a plan are no errors: the row's status says so.
func Solve(ctx context.Context, in *instance.Instance, options Options) ([]Row, error) {
	if options.From == 0 && options.To == 0 {
		count := in.RuleSet().Rows()[0]
		options.From, options.To = int(count.Min), int(count.Max)
	}
	if err := options.check(in); err != nil {
		return nil, err
	}
	if limit := options.Solve.TimeLimit; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	s := sweep{in: in, Options: options}
	var waiting []int // the rows that have more to gain
	for k := range options.To - options.From + 1 {
		s.rows, waiting = append(s.rows, unsolved(options.From+k)), append(waiting, k)
	}
	if start := options.Solve.Start; start != nil { // it stands even if the time ends before its count's turn
		if err := s.rows[len(start)-options.From].begin(in, start); err != nil {
			return nil, fmt.Errorf("with %d open: start: %w", len(start), err)
		}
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

func (o Options) check(in *instance.Instance) error {
	const maxCounts = 100_000
	switch {
	case o.From < 0 || o.From > o.To:
		return fmt.Errorf("there is no number of open sites from %d to %d", o.From, o.To)
	case o.To-o.From >= min(maxCounts, maxAssignments/max(in.Customers(), 1)):
		return fmt.Errorf("the counts from %d to %d are too many plans of %d customers to hold: narrow them",
			o.From, o.To, in.Customers())
	case o.Solve.Progress != nil || o.Solve.Proof != nil || o.Solve.Checkpoint != "" || o.Solve.WorstDistance:
		return errors.New("a sweep's solves take no Progress, Proof, Checkpoint or WorstDistance")
	case o.Solve.TimeLimit < 0:
		return errors.New("the time limit is negative")
	case o.Solve.Start != nil && (len(o.Solve.Start) < o.From || len(o.Solve.Start) > o.To):
		return fmt.Errorf("the start opens %d sites, and not from %d to %d", len(o.Solve.Start), o.From, o.To)
	}
	return nil
}
