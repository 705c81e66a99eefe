package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
)

func benchFlags() []cli.Flag {
	flags := []cli.Flag{
		outputFlag("keep the runs and the report in the folder `DIR`"),
		&cli.StringSliceFlag{Name: "methods", DefaultText: "vns,tabu",
			Usage: "compare `A,B`, out of " + strings.Join(benchmarks.MethodNames(), ", ") + "; or none"},
		&cli.GenericFlag{Name: "command", Value: new(nameLists),
			Usage: "also run `NAME=COMMAND`, a program that takes {instance}, {seed} or {seconds}; may be repeated"},
		&cli.IntFlag{Name: "seeds", Value: 10, Usage: "run each method `N` times on each instance"},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "the first seed `N`; the others count up from it"},
		&cli.StringFlag{Name: "time-limit",
			Usage: "give each run this `TIME`, without reading: 1 (second), 100ms, 10m"},
		&cli.Int64Flag{Name: "iterations", DefaultText: "no limit",
			Usage: "stop each search after `N` iterations on each thread"},
		&cli.BoolFlag{Name: "stop-at-reference", Usage: "end each run when it reaches the cost that the suite gives"},
		&cli.IntFlag{Name: "threads", Value: 1, Usage: "give each run `N` threads"},
		&cli.IntFlag{Name: "jobs", DefaultText: "cores / threads", Usage: "make `N` runs at once"},
		&cli.StringFlag{Name: "shard", Usage: "make only part `K/N` of the runs, for 'uflh bench merge' to join"},
		&cli.BoolFlag{Name: "retry-failed", Usage: "make the stored runs that failed again"},
		&cli.BoolFlag{Name: "quiet", Usage: "show no progress"},
		jsonFlag(),
	}
	return append(flags, suiteFlags()...)
}

// benchCampaign reads the flags into a campaign that lacks only its suite.
func benchCampaign(c *cli.Context) (benchmarks.Campaign, error) {
	runs := benchmarks.Campaign{
		Settings: benchmarks.Settings{
			Iterations: c.Int64("iterations"), Threads: c.Int("threads"), StopAtReference: c.Bool("stop-at-reference"),
		},
		Jobs: c.Int("jobs"), RetryFailed: c.Bool("retry-failed"),
	}
	limits := map[string]int64{"seeds": 1e6, "threads": maxThreads, "jobs": maxThreads, "iterations": 1e18}
	for flag, most := range limits {
		if n := c.Int64(flag); c.IsSet(flag) && (n < 1 || n > most) {
			return runs, fmt.Errorf("--%s %d: want 1 to %d", flag, n, most)
		}
	}
	for k := range uint64(c.Int("seeds")) {
		runs.Seeds = append(runs.Seeds, c.Uint64("seed")+k)
	}
	var errLimit, errShard, errMethods error
	runs.Settings.TimeLimit, errLimit = durationOf(c, "time-limit")
	if c.IsSet("shard") {
		runs.Shard, runs.Shards, errShard = parseShard(c.String("shard"))
	}
	runs.Methods, errMethods = benchMethods(c)
	return runs, cmp.Or(errLimit, errShard, errMethods)
}

// benchMethods returns those of --methods, and then those of --command.
func benchMethods(c *cli.Context) ([]benchmarks.Method, error) {
	names := []string{"vns", "tabu"}
	if c.IsSet("methods") {
		names = slices.DeleteFunc(c.StringSlice("methods"), func(s string) bool { return s == "none" || s == "" })
	}
	methods, err := benchmarks.Methods(names...)
	if err != nil {
		return nil, fmt.Errorf("--methods: %w", err)
	}
	for _, given := range givenValues(c, "command") {
		name, line, named := strings.Cut(given, "=")
		name = strings.TrimSpace(name)
		if !named || strings.ContainsAny(name, "{}") || strings.Contains(name, " -") { // the = is an argument's
			return nil, fmt.Errorf("--command %q: want NAME=COMMAND, such as 'mine=./anneal {instance} {seed}'", given)
		}
		method, err := benchmarks.NewCommand(name, line)
		if err != nil {
			return nil, fmt.Errorf("--command %q: %w", given, err)
		}
		methods = append(methods, method)
	}
	return methods, nil
}

func parseShard(text string) (shard, shards int, err error) {
	part, parts, _ := strings.Cut(text, "/")
	shard, errPart := strconv.Atoi(part)
	shards, errParts := strconv.Atoi(parts)
	if errPart != nil || errParts != nil || shard < 1 || shard > shards {
		return 0, 0, fmt.Errorf("--shard %q: want K/N with K from 1 to N, such as 2/8", text)
	}
	return shard, shards, nil
}
