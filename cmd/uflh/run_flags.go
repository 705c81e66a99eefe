package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/run"
)

const maxThreads = 1024

// runFlags are the flags that solve and search share.
func runFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "time-limit",
			Usage: "finish within this `TIME` of the program's start: 30 (seconds), 500ms, 10m, 2h"},
		&cli.StringFlag{Name: "start", Usage: "`RESULT|none`: begin from the plan in a saved result, or from no plan"},
		&cli.StringFlag{Name: "method", Value: string(uflh.Both), Usage: "`vns|tabu|both`: the local search"},
		&cli.Uint64Flag{Name: "seed", Usage: "seed `N` of the random numbers"},
		&cli.IntFlag{Name: "threads", Usage: "run on `N` threads", DefaultText: "all cores"},
		&cli.BoolFlag{Name: "quiet", Usage: "show no progress", DisableDefaultText: true},
	}
}

// runOptions reads runFlags. The time limit in the options is the whole program's.
func runOptions(c *cli.Context) (options uflh.Options, err error) {
	if options.TimeLimit, err = durationOf(c, "time-limit"); err != nil {
		return options, err
	}
	if options.Method, err = choiceOf(c, "method", uflh.VNS, uflh.Tabu, uflh.Both); err != nil {
		return options, err
	}
	options.Seed, options.Threads = c.Uint64("seed"), cmp.Or(c.Int("threads"), runtime.GOMAXPROCS(0))
	if threads := c.Int("threads"); threads < 0 || threads > maxThreads {
		return options, fmt.Errorf("--threads %d: want 1 to %d, or 0 for all cores", threads, maxThreads)
	}
	return options, nil
}

// runJob does the work of solve or search on FILE, and gives the exit code.
func runJob(c *cli.Context, options uflh.Options, work job.Work) error {
	outputs, err := checkOutputs(c)
	if err != nil {
		return err
	}
	j := job.Job{Options: options, Work: work, Load: loader(c, outputs), Outputs: outputs, Quiet: c.Bool("quiet")}
	j.Proves, j.Patient = c.IsSet("proof"), c.IsSet("proof") || c.IsSet("checkpoint")
	return finishJob(c, &j)
}

// finishJob runs a job, and gives the exit code.
func finishJob(c *cli.Context, j *job.Job) error {
	outcome, err := j.Run(c.Context)
	switch {
	case err != nil:
		return err
	case c.Err() != nil:
		return cli.Exit("", exitInterrupted)
	case outcome.Plan == nil && outcome.StopReason != run.PartFinished:
		return cli.Exit(whyNoPlan(outcome), exitFailed)
	}
	return nil
}

// loader reads FILE and --start, and refuses an instance that the outputs cannot hold.
func loader(c *cli.Context, outputs job.Outputs) func(context.Context) (job.Problem, error) {
	return func(ctx context.Context) (job.Problem, error) {
		problem, err := readWithStart(ctx, c)
		if err != nil {
			return problem, err
		}
		return problem, checkHolds(outputs, problem.Input)
	}
}

func whyNoPlan(outcome uflh.Result) string {
	switch {
	case outcome.Obstacle != "":
		return "no feasible plan: " + screen.Obstacle(outcome.Obstacle, outcome.Conflict)
	case outcome.Status == run.Infeasible:
		return "no feasible plan"
	case outcome.StopReason == run.TimeLimit:
		return "the time limit came before a plan was found"
	}
	return "no feasible plan was found, but none was ruled out; 'uflh solve' can tell whether there is one"
}
