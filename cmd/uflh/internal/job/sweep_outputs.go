package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"uflh/cmd/uflh/internal/screen"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile"
	"uflh/report/explain"
	"uflh/sweep"
)

// timeToWrite is [Outputs.timeToWrite] for all the counts.
func (s *Sweep) timeToWrite(left time.Duration) time.Duration {
	const us = time.Microsecond
	o, in := s.Outputs, s.problem.Instance
	perRow := us / 2
	for _, more := range []bool{o.JSON, o.Format == planfile.JSON, o.Report != ""} {
		if more {
			perRow += 2 * us
		}
	}
	needed := perRow * time.Duration(in.Customers()+in.Sites()) * time.Duration(min(s.to-s.from+1, in.Sites()))
	const leastSolve = 3 * us // for each customer; so the time may allow only some of the counts a plan
	needed = min(needed, time.Duration(float64(left)*float64(perRow)/float64(perRow+leastSolve)))
	if o.PriceOfIgnoring {
		needed += left / 5
	}
	return max(0, min(needed+Outputs{}.timeToWrite(in, left), left*3/4))
}

func (s *Sweep) describe(rows []sweep.Row) *planfile.Sweep {
	whole := s.problem.Describe(nil)
	doc := &planfile.Sweep{
		Schema: result.Schema, InEveryPlan: SiteNames(s.problem.Instance, sweep.InEveryPlan(rows)),
		Seconds: whole.Seconds, Notes: whole.Notes, Warnings: whole.Warnings, Plans: []*result.Document{},
	}
	if best := sweep.Cheapest(rows); best >= 0 {
		doc.BestCount = &rows[best].Count
	}
	for _, row := range rows {
		one := Job{Options: s.Options, problem: s.problem}
		one.problem.Rules.MinOpen, one.problem.Rules.MaxOpen = &row.Count, &row.Count
		plan := one.describe(row.Result)
		plan.Count, plan.Seconds = &row.Count, row.Elapsed.Seconds()
		if !s.Outputs.JSON && s.Outputs.Format != planfile.JSON {
			plan.Assignment = nil // which is most of the memory
		}
		for _, own := range plan.Warnings[len(s.problem.Warnings):] {
			doc.Warnings = append(doc.Warnings, fmt.Sprintf("with %d open, %s", row.Count, own))
		}
		doc.Plans = append(doc.Plans, plan)
	}
	return doc
}

// deliver is [Outputs.Deliver] for a sweep.
func (s *Sweep) deliver(ctx context.Context, rows []sweep.Row) error {
	var errPrice error
	doc, best := s.describe(rows), sweep.Cheapest(rows)
	if s.Outputs.PriceOfIgnoring {
		errPrice = s.addPrices(ctx, doc, rows)
	}
	d := delivery{doc: doc, warnings: doc.Warnings, summary: screen.Sweep(doc)}
	if best >= 0 || !errors.Is(ctx.Err(), context.Canceled) {
		d.save = func(w io.Writer) error { return planfile.WriteSweep(context.Background(), w, s.Outputs.Format, doc) }
	}
	if best >= 0 {
		d.page = func(w io.Writer) error { return explain.WriteSweepHTML(w, s.newReport(ctx, rows[best]), rows) }
	}
	return errors.Join(errPrice, s.Outputs.deliver(d))
}

func (s *Sweep) addPrices(ctx context.Context, doc *planfile.Sweep, rows []sweep.Row) error {
	for k, row := range rows {
		if row.Plan == nil {
			continue
		}
		in, err := s.problem.Instance.With(instance.Rules{MinOpen: &row.Count, MaxOpen: &row.Count})
		if err != nil {
			return err
		}
		priced := newPricer(ctx, in, row.Plan, s.Outputs.Threads)
		doc.Plans[k].PriceOfIgnoring = describePrice(s.Outputs.Stderr, in, row.Result, priced)
	}
	return nil
}
