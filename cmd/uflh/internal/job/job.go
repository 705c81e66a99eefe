// Package job runs a search or a proof against the clock, from reading to printing.
// It shows the progress, saves the best plan as it goes, and keeps back the time
// that delivering the result will take.
package job

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/internal/planfile"
	"uflh/run"
	"uflh/sweep"
)

// Work is [uflh.Solve], [uflh.Search] or their like.
type Work func(context.Context, *instance.Instance, uflh.Options) (uflh.Result, error)

// Problem is an instance as it was read, and the plan to begin from.
type Problem struct {
	*formats.Input
	Rules    result.Rules   // that changed the instance after reading
	Start    *eval.Plan     // may be nil
	Baseline *uflh.Baseline // today's plan; may be nil
}

// Job is one run, or a sweep.
type Job struct {
	Options uflh.Options // its time limit is the whole program's
	Load    func(context.Context) (Problem, error)
	Work    Work
	Outputs Outputs
	Quiet   bool // show no progress
	Proves  bool // the work writes a proof, which is to record the problem's rules
	Patient bool // the work has a file to finish, so it is waited for however late it stops
	// Amend, if set, has the last word on each description of the result.
	Amend func(*result.Document)

	problem Problem
	monitor monitor
}

// Run loads the problem, works on it, and delivers the result, which it also
// returns. The end of the context or of the time is no error. A result that comes with
// an error, as when a checkpoint cannot be saved, is delivered all the same.
func (j *Job) Run(ctx context.Context) (uflh.Result, error) {
	timed, cancel := clock.Within(ctx, j.Options.TimeLimit, 0)
	defer cancel()
	err := j.load(timed)
	if err != nil {
		return uflh.Result{}, err
	}
	outcome := Unbounded()
	outcome.StopReason = run.ReasonOf(timed)
	if j.problem.Instance != nil {
		outcome, err = j.optimise(ctx)
	}
	if outcome.Status == "" {
		return outcome, err
	}
	errDeliver := j.Outputs.Deliver(timed, j.describe(outcome), j.problem.Input, outcome, j.monitor.history())
	return outcome, errors.Join(err, errDeliver)
}

// load reads the problem, and adds to the options what is known only then. Where the context ends
// first, the problem has no instance.
func (j *Job) load(ctx context.Context) (err error) {
	j.problem, err = await.Until(ctx, func() (Problem, error) { return j.Load(ctx) })
	switch {
	case err != nil && ctx.Err() != nil:
		j.problem.Input = &formats.Input{Notes: []string{"the run was stopped before its input had been read"}}
		return nil
	case err != nil:
		return err
	}
	spareMemory(j.problem.Instance)
	if j.Options.WorstDistance {
		j.Options.Distance = j.problem.Distance
	}
	if j.Proves {
		j.Options.ProofRules, err = json.Marshal(j.problem.Rules)
	}
	return err
}

// chooseStart makes the run begin from the problem's start, or from today's plan where that keeps the rules and
// is cheaper. So no result is worse than either. It returns that plan, or nil.
func (j *Job) chooseStart() *eval.Plan {
	start, today := j.problem.Start, j.problem.Baseline
	usable := today != nil && today.Broken == nil && !j.Options.Cold && !j.Options.WorstDistance
	if usable && (start == nil || today.Plan.Cost < start.Cost) {
		start = today.Plan
	}
	if start != nil {
		j.Options.Start = start.Open
	}
	return start
}

func (j *Job) optimise(ctx context.Context) (uflh.Result, error) {
	if err := j.Outputs.CheckHolds(j.problem.Input); err != nil {
		return uflh.Result{}, err
	}
	in, m := j.problem.Instance, &j.monitor
	go in.TiedCustomers() // on a map, counting them at the end would overrun a time limit
	m.byTrips = j.Options.WorstDistance
	start := j.chooseStart()
	m.begin(0, start)
	if start != nil && !j.Outputs.Resumed { // so the output lacks even that
		m.news++
	}
	rows, err := j.supervise(ctx, course{
		work: j.work,
		save: func(ctx context.Context, w io.Writer, rows []sweep.Row) error {
			return planfile.Write(ctx, w, j.Outputs.Format, j.describe(rows[0].Result), in, rows[0].Plan)
		},
		saveEvery: 200 * time.Millisecond,
		writing:   j.Outputs.timeToWrite(in, j.Options.TimeLimit-clock.Elapsed()),
	})
	return rows[0].Result, err
}

// work does the job's work under the monitor's eye, and returns its result as the one row.
func (j *Job) work(ctx context.Context, options uflh.Options) ([]sweep.Row, error) {
	options.Progress = func(p run.Progress) { j.monitor.observe(sweep.Progress{Progress: p}) }
	outcome, err := j.Work(ctx, j.problem.Instance, options)
	if outcome.Plan != nil { // the last bound need not have been reported
		last, _ := j.monitor.state()
		last.Improved, last.LowerBound, last.Nodes, last.Done = false, outcome.LowerBound, outcome.Nodes, outcome.Done
		if last.Done == 1 {
			last.Remaining = 0
		}
		j.monitor.observe(last)
	}
	return []sweep.Row{{Result: outcome}}, err
}
