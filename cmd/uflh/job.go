package main

import (
	"context"
	"math"
	"time"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/run"
)

// stillRunning is the stop reason in a result that was saved as the run went.
const stillRunning run.StopReason = "running"

// job is one run of solve or search, from reading to printing.
type job struct {
	c       *cli.Context
	options uflh.Options
	work    func(context.Context, *instance.Instance, uflh.Options) (uflh.Result, error)

	files   outputs
	input   formats.Input // empty where the run was stopped while reading
	rules   result.Rules
	monitor monitor
}

func (j *job) run() (err error) {
	if j.files, err = checkOutputs(j.c, "start"); err != nil {
		return err
	}
	ctx, cancel := j.within(0)
	defer cancel()
	var outcome uflh.Result
	switch read, err := await.Until(ctx, func() (loaded, error) { return j.load(ctx) }); {
	case err == nil:
		if outcome, err = j.optimise(read); err != nil {
			return err
		}
	case ctx.Err() != nil:
		j.monitor.begin(nil)
		outcome = j.soFar(run.ReasonOf(ctx))
		j.input.Notes = []string{"the run was stopped before its input had been read"}
	default:
		return err
	}
	doc := j.describe(outcome)
	if err := j.files.deliver(ctx, doc, j.input.Instance, outcome, j.monitor.history()); err != nil {
		return err
	}
	switch {
	case j.c.Err() != nil:
		return cli.Exit("", exitInterrupted)
	case outcome.Plan == nil:
		return cli.Exit(whyNoPlan(outcome), exitFailed)
	}
	return nil
}

// within returns a context that ends with a signal, or this long before the time limit.
func (j *job) within(reserve time.Duration) (context.Context, context.CancelFunc) {
	if j.options.TimeLimit == 0 {
		return context.WithCancel(j.c.Context)
	}
	return context.WithDeadline(j.c.Context, began.Add(j.options.TimeLimit-reserve))
}

func (j *job) load(ctx context.Context) (loaded, error) {
	read, err := readWithStart(ctx, j.c)
	if err != nil {
		return read, err
	}
	return read, j.files.hold(read.input.Instance)
}

// optimise runs the work, with its progress shown and its best plan saved as it goes.
func (j *job) optimise(read loaded) (uflh.Result, error) {
	in := read.input.Instance
	spareMemory(in)
	j.input, j.rules = *read.input, givenRules(j.c, in)
	writing := j.files.timeToWrite(in, j.options.TimeLimit-time.Since(began))
	ctx, cancel := j.within(writing)
	defer cancel()

	options := j.options
	options.Progress = j.monitor.observe
	if deadline, limited := ctx.Deadline(); limited {
		options.TimeLimit = max(time.Until(deadline), 1)
	}
	if read.start != nil {
		options.Start = read.start.Open
	}
	j.monitor.begin(read.start)
	if !j.c.Bool("quiet") {
		defer showProgress(j.c.App.ErrWriter, &j.monitor)()
	}
	saving, stopSaving := j.within(2 * writing) // a later save would be in the way of the last
	defer stopSaving()
	defer j.saveAsItGoes(saving)()

	// The work stops by itself when ctx ends. Should it be slow to, in a step that it
	// cannot leave, it is left behind and its last report stands for its result.
	patience, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(j.grace(), giveUp) })()
	outcome, err := await.Until(patience, func() (uflh.Result, error) { return j.work(ctx, in, options) })
	if err != nil && patience.Err() != nil {
		return j.soFar(run.ReasonOf(ctx)), nil
	}
	if outcome.Plan != nil { // the last bound need not have been reported
		last, _ := j.monitor.state()
		last.Improved, last.LowerBound, last.Nodes = false, outcome.LowerBound, outcome.Nodes
		j.monitor.observe(last)
	}
	return outcome, err
}

// grace is how long the work has to stop by itself.
func (j *job) grace() time.Duration {
	if j.c.Err() != nil {
		return time.Second
	}
	return max(100*time.Millisecond, j.options.TimeLimit/50)
}

// soFar returns the latest progress as a result.
func (j *job) soFar(reason run.StopReason) uflh.Result {
	now, searched := j.monitor.state()
	outcome := uflh.Result{
		Status: run.Unknown, StopReason: reason, Elapsed: now.Elapsed, HeuristicCost: searched,
		LowerBound: now.LowerBound, RootBound: math.Inf(-1), Gap: run.Gap(now.Cost, now.LowerBound), Nodes: now.Nodes,
	}
	if finite(now.Cost) != nil {
		if plan, err := eval.Recount(j.input.Instance, now.Open); err == nil {
			outcome.Plan, outcome.Status = plan, run.Feasible
		}
	}
	return outcome
}
