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
		textFlag("methods", "compare `A,B`, out of "+strings.Join(benchmarks.MethodNames(), ", ")+
			"; or none (default: vns,tabu)"),
		textFlag("command",
			"also run `NAME=COMMAND`, a program that takes {instance}, {seed} or {seconds}; may be repeated"),
		intFlag("seeds", 1, 1e6, "run each method `N` times on each instance").or(10),
		seedFlag(1, "the first seed `N`; the others count up from it"),
		timeFlag("time-limit", "give each run this `TIME`, without reading: 1 (second), 100ms, 10m"),
		intFlag("iterations", 1, 1e18, "stop each search after `N` iterations on each thread"),
		boolFlag("stop-at-reference", "end each run when it reaches the cost that the suite gives"),
		intFlag("threads", 1, maxThreads, "give each run `N` threads").or(1),
		intFlag("jobs", 1, maxThreads, "make `N` runs at once (default: cores / threads)"),
		textFlag("shard", "make only part `K/N` of the runs, for 'uflh bench merge' to join"),
		boolFlag("retry-failed", "make the stored runs that failed again"),
		boolFlag("quiet", "show no progress"),
		jsonFlag(),
	}
	return append(flags, suiteFlags()...)
}

// benchCampaign reads the flags into a campaign that lacks only its suite.
func benchCampaign(c *cli.Context) (benchmarks.Campaign, error) {
	runs := benchmarks.Campaign{
		Settings: benchmarks.Settings{
			Iterations: c.Int64("iterations"), Threads: c.Int("threads"), StopAtReference: c.Bool("stop-at-reference"),
			TimeLimit: c.Duration("time-limit"),
		},
		Jobs: c.Int("jobs"), RetryFailed: c.Bool("retry-failed"),
	}
	for k := range uint64(c.Int("seeds")) {
		runs.Seeds = append(runs.Seeds, c.Uint64("seed")+k)
	}
	var errShard, errMethods error
	if c.IsSet("shard") {
		runs.Shard, runs.Shards, errShard = parseShard(c.String("shard"))
	}
	runs.Methods, errMethods = benchMethods(c)
	return runs, cmp.Or(errShard, errMethods)
}

// benchMethods returns those of --methods, and then those of --command.
func benchMethods(c *cli.Context) ([]benchmarks.Method, error) {
	names := []string{"vns", "tabu"}
	if c.IsSet("methods") {
		names = strings.Fields(strings.ReplaceAll(strings.Join(givenValues(c, "methods"), ","), ",", " "))
		names = slices.DeleteFunc(names, func(name string) bool { return name == "none" })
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
