package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile"
	"uflh/report/explain"
	"uflh/run"
	"uflh/sweep"
)

// Sweep is [Job.Run] with a solve for each number of open sites in place of the job's work.
// The counts run between the instance's limits, unless others are given.
func (j *Job) Sweep(ctx context.Context, from, to *int) (rows []sweep.Row, err error) {
	timed, cancel := clock.Within(ctx, j.Options.TimeLimit, 0)
	defer cancel()
	err = j.load(timed)
	if err == nil && j.problem.Instance != nil {
		rows, err = j.solveEach(ctx, from, to)
	}
	if err != nil {
		return nil, err
	}
	return rows, j.deliverSweep(timed, rows)
}

func (j *Job) solveEach(ctx context.Context, from, to *int) ([]sweep.Row, error) {
	in, m := j.problem.Instance, &j.monitor
	count := in.RuleSet().Rows()[0]
	least := max(int(count.Min), min(1, int(count.Max)))
	most := min(int(count.Max), max(least, in.Sites()-result.Describe(j.problem.Input, nil).Competitors))
	m.isSweep, m.from, m.to, m.ended = true, *cmp.Or(from, &least), *cmp.Or(to, &most), map[int]sweep.Row{}
	if m.from > m.to {
		return nil, fmt.Errorf("there is no number of open sites from %d to %d: set --min-open and --max-open",
			m.from, m.to)
	}
	m.begin(m.from, nil)
	start := j.chooseStart()
	if start != j.problem.Start && len(start.Open) < m.from { // today's plan opens nothing
		j.Options.Start = nil
	} else if start != nil { // for what is saved before that count's turn
		row := sweep.Row{Count: len(start.Open), Result: Unbounded()}
		row.Plan, row.Status, row.HeuristicCost = start, run.Feasible, start.Cost
		m.ended[row.Count] = row
	}
	return j.supervise(ctx, course{
		work: func(ctx context.Context, options uflh.Options) ([]sweep.Row, error) {
			return sweep.Solve(ctx, in, sweep.Options{From: m.from, To: m.to, Solve: options, Progress: m.observe})
		},
		save: func(ctx context.Context, w io.Writer, rows []sweep.Row) error {
			return planfile.WriteSweep(ctx, w, j.Outputs.Format, j.describeSweep(rows))
		},
		saveEvery: time.Second,
		writing:   j.Outputs.timeToWriteSweep(in, m.to-m.from+1, j.Options.TimeLimit-clock.Elapsed()),
	})
}

// deliverSweep is [Outputs.Deliver] for a sweep.
func (j *Job) deliverSweep(ctx context.Context, rows []sweep.Row) error {
	o, doc, best := j.Outputs, j.describeSweep(rows), sweep.Cheapest(rows)
	instanceOf := func(row sweep.Row) *instance.Instance {
		in, _ := j.problem.Instance.With(instance.Rules{MinOpen: &row.Count, MaxOpen: &row.Count}) // as it was solved
		return in
	}
	for k, row := range rows {
		if o.PriceOfIgnoring && row.Plan != nil {
			o.addPrice(ctx, doc.Plans[k], instanceOf(row), row.Plan)
		}
	}
	var save, page func(io.Writer) error
	if best >= 0 || !errors.Is(ctx.Err(), context.Canceled) {
		save = func(w io.Writer) error { return planfile.WriteSweep(context.Background(), w, o.Format, doc) }
	}
	if best >= 0 {
		page = func(w io.Writer) error {
			whole := j.problem.Describe(nil)
			report := o.newReport(ctx, whole, j.problem.Input, instanceOf(rows[best]), rows[best].Result)
			return explain.WriteSweepHTML(w, report, rows)
		}
	}
	screen.Warnings(o.Stderr, doc.Warnings...)
	return o.deliver(save, page, doc, func() string { return screen.Sweep(doc) })
}
