// Package job runs a search or a proof against the clock, from reading to printing.
// It shows the progress, saves the best plan as it goes, and keeps back the time
// that delivering the result will take.
package job

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/run"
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

// Job is one run.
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
func (j *Job) Run(ctx context.Context) (outcome uflh.Result, err error) {
	timed, cancel := clock.Within(ctx, j.Options.TimeLimit, 0)
	defer cancel()
	if j.problem, err = load(timed, j.Load); err != nil {
		return outcome, err
	}
	j.monitor.byTrips = j.Options.WorstDistance
	j.monitor.begin(j.problem.Start)
	if j.problem.Instance == nil {
		outcome = j.soFar(run.ReasonOf(timed))
	} else if outcome, err = j.optimise(ctx); err != nil && outcome.Status == "" {
		return outcome, err
	}
	errDeliver := j.Outputs.Deliver(timed, j.describe(outcome), j.problem.Input, outcome, j.monitor.history())
	return outcome, errors.Join(err, errDeliver)
}

// load returns a problem without an instance where the context ends first.
func load(ctx context.Context, read func(context.Context) (Problem, error)) (Problem, error) {
	switch problem, err := await.Until(ctx, func() (Problem, error) { return read(ctx) }); {
	case err == nil:
		spareMemory(problem.Instance)
		return problem, nil
	case ctx.Err() == nil:
		return problem, err
	}
	return Problem{Input: &formats.Input{Notes: []string{"the run was stopped before its input had been read"}}}, nil
}

// optimise runs the work, with its progress shown and its best plan saved as it goes.
func (j *Job) optimise(ctx context.Context) (uflh.Result, error) {
	if err := j.Outputs.CheckHolds(j.problem.Input); err != nil {
		return uflh.Result{}, err
	}
	in, options := j.problem.Instance, j.Options
	options.Progress = j.monitor.observe
	if err := j.completeOptions(&options); err != nil {
		return uflh.Result{}, err
	}
	go j.Outputs.rehearse()
	go in.TiedCustomers() // on a map, counting them at the end would overrun a time limit
	if !j.Quiet {
		defer screen.ShowProgress(j.Outputs.Stderr, j.problem.Profit, j.monitor.progress)()
	}
	s := schedule{limit: options.TimeLimit, patient: j.Patient, autosave: j.autosave}
	s.writing = j.Outputs.timeToWrite(in, s.limit-clock.Elapsed())
	outcome, err := supervise(ctx, s, func(working context.Context) (uflh.Result, error) {
		if deadline, limited := working.Deadline(); limited {
			options.TimeLimit = max(time.Until(deadline), 1)
		}
		return j.Work(working, in, options)
	}, j.soFar)
	if outcome.Plan != nil { // the last bound need not have been reported
		last := j.monitor.progress()
		last.Improved, last.LowerBound, last.Nodes, last.Done = false, outcome.LowerBound, outcome.Nodes, outcome.Done
		if last.Done == 1 {
			last.Remaining = 0
		}
		j.monitor.observe(last)
	}
	return outcome, err
}

// completeOptions adds what is known only once the problem has been read.
func (j *Job) completeOptions(options *uflh.Options) (err error) {
	switch today := j.problem.Baseline; {
	case options.WorstDistance:
		options.Distance = j.problem.Distance
	case j.problem.Start != nil:
		options.Start = j.problem.Start.Open
	case today != nil && today.Broken == nil && !options.Cold: // so that no plan is worse than today's
		options.Start = today.Plan.Open
	}
	if j.Proves {
		options.ProofRules, err = json.Marshal(j.problem.Rules)
	}
	return err
}

// soFar returns the latest progress as a result.
func (j *Job) soFar(reason run.StopReason) uflh.Result {
	now, searched := j.monitor.state()
	outcome := Unbounded()
	outcome.StopReason, outcome.Elapsed, outcome.HeuristicCost = reason, now.Elapsed, searched
	outcome.LowerBound, outcome.Gap = now.LowerBound, run.Gap(now.Cost, now.LowerBound)
	outcome.Nodes, outcome.Done = now.Nodes, now.Done
	if Finite(now.Cost) != nil {
		if plan, err := eval.Recount(j.problem.Instance, now.Open); err == nil {
			outcome.Plan, outcome.Status = plan, run.Feasible
		}
	}
	return outcome
}
