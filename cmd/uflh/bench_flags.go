package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
	"uflh/cmd/uflh/internal/suite"
	"uflh/instance"
	"uflh/report/campaign"
)

func benchFlags() []cli.Flag {
	toggle := func(name, usage string) cli.Flag {
		return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
	}
	flags := []cli.Flag{
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "keep the runs and the report in the folder `DIR`", TakesFile: true},
		&cli.StringSliceFlag{Name: "methods", DefaultText: "vns,tabu",
			Usage: "compare `A,B`, out of " + strings.Join(benchmarks.MethodNames(), ", ")},
		&cli.IntFlag{Name: "seeds", Value: 10, Usage: "run each method `N` times on each instance"},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "the first seed `N`; the others count up from it"},
		&cli.StringFlag{Name: "time-limit", Usage: "give each run this `TIME`, without reading: 1 (second), 100ms, 10m"},
		&cli.Int64Flag{Name: "iterations", DefaultText: "no limit", Usage: "stop each search after `N` iterations on each thread"},
		toggle("stop-at-reference", "end each run when it reaches the cost that the suite gives"),
		&cli.IntFlag{Name: "threads", Value: 1, Usage: "give each run `N` threads"},
		&cli.IntFlag{Name: "jobs", DefaultText: "cores / threads", Usage: "make `N` runs at once"},
		&cli.StringFlag{Name: "shard", Usage: "make only part `K/N` of the runs, for 'uflh bench merge' to join"},
		toggle("retry-failed", "make the stored runs that failed again"),
		toggle("quiet", "show no progress"),
		jsonFlag(),
	}
	return append(flags, readingFlags()...) // the table flags describe one planner's files, not a suite's
}

// benchCampaign reads the flags into a campaign that lacks only its suite.
func benchCampaign(c *cli.Context) (runs benchmarks.Campaign, err error) {
	for _, limit := range []struct {
		flag string
		most int64
	}{{"seeds", benchmarks.MaxRuns}, {"threads", maxThreads}, {"jobs", maxThreads}, {"iterations", 1e18}} {
		if n := c.Int64(limit.flag); c.IsSet(limit.flag) && (n < 1 || n > limit.most) {
			return runs, fmt.Errorf("--%s %d: want 1 to %d", limit.flag, n, limit.most)
		}
	}
	runs = benchmarks.Campaign{
		Settings: benchmarks.Settings{
			Iterations: c.Int64("iterations"), Threads: c.Int("threads"), StopAtReference: c.Bool("stop-at-reference"),
		},
		Jobs: c.Int("jobs"), RetryFailed: c.Bool("retry-failed"),
	}
	for k := range uint64(c.Int("seeds")) {
		runs.Seeds = append(runs.Seeds, c.Uint64("seed")+k)
	}
	if runs.Settings.TimeLimit, err = durationOf(c, "time-limit"); err != nil {
		return runs, err
	}
	if c.IsSet("shard") {
		if runs.Shard, err = parseShard(c.String("shard")); err != nil {
			return runs, err
		}
	}
	names := []string{"vns", "tabu"}
	if c.IsSet("methods") {
		names = c.StringSlice("methods")
	}
	if runs.Methods, err = benchmarks.Methods(names...); err != nil {
		return runs, fmt.Errorf("--methods: %w", err)
	}
	return runs, nil
}

func parseShard(text string) (benchmarks.Shard, error) {
	part, parts, _ := strings.Cut(text, "/")
	k, errPart := strconv.Atoi(part)
	n, errParts := strconv.Atoi(parts)
	if errPart != nil || errParts != nil || k < 1 || k > n {
		return benchmarks.Shard{}, fmt.Errorf("--shard %q: want K/N with K from 1 to N, such as 2/8", text)
	}
	return benchmarks.Shard{K: k, N: n}, nil
}

// suiteReading reads the input flags.
func suiteReading(c *cli.Context) (*suite.Reading, error) {
	options, err := inputOptions(c)
	rules := func(in *instance.Instance) (instance.Rules, error) { return inputRules(c, in) }
	return &suite.Reading{Options: options, Rules: rules, Log: c.App.ErrWriter}, err
}

// openSuite opens SUITE, and makes sure that a report in dir
// can be written without harming it.
func openSuite(c *cli.Context, dir string, reading *suite.Reading) (benchmarks.Suite, error) {
	name := c.Args().First()
	opened, err := suite.Open(name, reading)
	switch files := suite.Files(opened); {
	case err != nil:
		return opened, err
	case len(files) < len(opened.Entries) && (c.IsSet("format") || c.IsSet("ties")):
		return opened, fmt.Errorf("--format and --ties are for files, and the suite %s is generated", name)
	case slices.ContainsFunc(files, func(file string) bool { return suite.Inside(name, file) && suite.Inside(dir, file) }):
		return opened, fmt.Errorf("--output %s holds the suite's instances; the results need a folder of their own", dir)
	default:
		return opened, campaign.Check(dir, append(files, name)...)
	}
}
