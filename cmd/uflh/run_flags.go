package main

import (
	"cmp"
	"fmt"
	"runtime"

	"github.com/urfave/cli/v2"

	"uflh"
)

const maxThreads = 1024

// runFlags are the flags that solve and search share.
func runFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "time-limit", Usage: "finish within this `TIME` of the program's start: 30 (seconds), 500ms, 10m, 2h"},
		&cli.StringFlag{Name: "start", Usage: "begin from the plan in a saved result, or from no plan: `RESULT|none`"},
		&cli.StringFlag{Name: "method", Value: string(uflh.Both), Usage: "the local search: `vns|tabu|both`"},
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
