package main

import (
	"cmp"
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
		&cli.BoolFlag{Name: "quiet", Usage: "show no progress"},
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

// runJob runs a job with the outputs that the flags ask for, and gives the exit code.
func runJob(c *cli.Context, j *job.Job) error {
	outputs, err := checkOutputs(c)
	if err != nil {
		return err
	}
	outputs.Title = cmp.Or(j.Outputs.Title, outputs.Title)
	j.Outputs, j.Quiet = outputs, c.Bool("quiet")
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
