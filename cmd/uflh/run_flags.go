package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/exact"
	"uflh/exact/highs"
	"uflh/run"
)

const maxThreads = 1024

// runFlags are the flags that solve and search share.
func runFlags() []cli.Flag {
	return []cli.Flag{
		timeFlag("time-limit", "finish within this `TIME` of the program's start: 30 (seconds), 500ms, 10m, 2h"),
		textFlag("start", "`RESULT|none`: begin from the plan in a saved result, or from no plan"),
		choiceFlag("method", "`vns|tabu|both`: the local search").or(uflh.Both),
		seedFlag(0, "seed `N` of the random numbers"),
		intFlag("threads", 0, maxThreads, "run on `N` threads (default: all cores)"),
		boolFlag("quiet", "show no progress"),
	}
}

func gapFlag() cli.Flag {
	return fractionFlag("gap", "stop at this relative gap, a `FRACTION`: 0.01 is 1%").or(0)
}

func engineFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag("engine", "`builtin|highs`: the exact solver").or(exact.Builtin),
		choiceFlag("model", "`pairwise|aggregated|1|2|compact|3|classical`: the formulation that HiGHS solves").or(2),
	}
}

// runOptions reads those flags of a search or a solve that the command has. The time limit is the whole program's.
func runOptions(c *cli.Context) uflh.Options {
	return uflh.Options{
		Method:          uflh.Method(c.String("method")),
		Seed:            c.Uint64("seed"),
		Threads:         cmp.Or(c.Int("threads"), runtime.GOMAXPROCS(0)),
		TimeLimit:       c.Duration("time-limit"),
		Iterations:      c.Int64("iterations"),
		Target:          optional(c, "target", c.Float64),
		Engine:          exact.Engine(c.String("engine")),
		Model:           c.String("model"),
		Gap:             c.Float64("gap"),
		Alternatives:    c.Int("alternatives"),
		WorstDistance:   c.String("objective") == job.WorstDistance,
		Checkpoint:      c.String("checkpoint"),
		CheckpointEvery: c.Duration("checkpoint-every"),
	}
}

// solveOptions is [runOptions] for an exact engine. It refuses flags that exclude each other.
func solveOptions(c *cli.Context) (o uflh.Options, err error) {
	o = runOptions(c)
	o.Cold = c.String("start") == noStart
	ofOneSolve := firstGiven(c, "proof", "checkpoint")
	ofLeastCost := cmp.Or(ofOneSolve, firstGiven(c, "alternatives", "start", "price-of-ignoring"))
	switch {
	case o.Cold && c.IsSet("method"):
		err = errors.New("--method would do nothing: --start none skips the search")
	case o.Engine != exact.HiGHS && c.IsSet("model"):
		err = errors.New("--model needs --engine highs: the built-in engine always works on Model 2")
	case o.Engine == exact.HiGHS && ofOneSolve != "":
		err = fmt.Errorf("--%s needs the built-in engine: HiGHS writes neither proofs nor its open work", ofOneSolve)
	case o.Alternatives > 0 && ofOneSolve != "":
		err = fmt.Errorf("--%s is for one solve, and --alternatives makes many; run them apart", ofOneSolve)
	case o.WorstDistance && ofLeastCost != "":
		err = fmt.Errorf("--%s is for a solve of the least cost, and --objective %s makes many solves; "+
			"give it with --max-distance once the shortest worst trip is known", ofLeastCost, job.WorstDistance)
	case c.IsSet("checkpoint-every") && !c.IsSet("checkpoint"):
		err = errors.New("--checkpoint-every needs --checkpoint FILE")
	case o.Engine == exact.HiGHS:
		_, err = highs.Load()
	}
	return o, err
}

// firstGiven returns the first of some flags that is given, or "".
func firstGiven(c *cli.Context, names ...string) string {
	for _, name := range names {
		if c.IsSet(name) {
			return name
		}
	}
	return ""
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
