package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
	"uflh/cmd/uflh/internal/screen"
	"uflh/internal/subprocess"
	"uflh/report/campaign"
)

func benchCommand() *cli.Command {
	return &cli.Command{
		Name:      "bench",
		Usage:     "compare methods over a suite of instances, in tables and plots",
		UsageText: "uflh bench SUITE --output DIR [flags]\nuflh bench merge|report|write …",
		Description: `SUITE is a CSV file with the column file and, optionally, name, cost, kind, open, min_open,
max_open and rounding; a folder of instances; one instance; or a built-in suite: paper,
small, medium, large or regions. Each run is stored in DIR as it ends, and the same
command again makes only those that are missing. docs/benchmarking.md defines the figures.

A --command gets no shell, and {instance} is a JSON file. It prints each better plan as
one line of the open sites' numbers, from 1, and is killed at the time limit.

Examples:
  uflh bench small --methods descent,vns,tabu --seeds 5 --time-limit 0.1 --output results
  uflh bench suite.csv --time-limit 2s --stop-at-reference --output hits
  uflh bench small --command 'mine=./anneal {instance} {seed} {seconds}' --time-limit 1 --output mine
  uflh bench suite.csv --iterations 1000 --shard 1/4 --output shard-1`,
		Flags:       benchFlags(),
		Action:      runBench,
		Subcommands: []*cli.Command{benchMergeCommand(), benchReportCommand(), benchWriteCommand()},
	}
}

func runBench(c *cli.Context) error {
	runs, err := benchCampaign(c)
	if err != nil {
		return err
	}
	given, err := openSuite(c)
	if err != nil {
		return err
	}
	dir := c.String("output")
	if err := campaign.Check(dir, given.inputs...); err != nil {
		return err
	}
	subprocess.AdoptOrphans()
	if !signal.Ignored(syscall.SIGHUP) { // a closed terminal is an interrupt too, or commands would outlive us
		ctx, stop := signal.NotifyContext(c.Context, syscall.SIGHUP)
		defer stop()
		c.Context = ctx
	}
	log := c.App.ErrWriter
	if c.Bool("quiet") {
		log = io.Discard
	}
	update, stopShowing := screen.ShowCampaign(log)
	runs.Suite, runs.Progress = given.Suite, update
	results, err := runs.Run(c.Context, dir)
	stopShowing()
	if err != nil {
		return err
	}
	err = presentCampaign(c, results, dir, given.allWarnings()...)
	if c.Err() != nil && (err == nil || exitCode(c.Context, err) == exitFailed) {
		return cli.Exit("interrupted; the same command makes the runs that are missing", exitInterrupted)
	}
	return err
}

// presentCampaign writes the report into dir and prints the tables. What the
// analysis holds to be errors gives exit code 1.
func presentCampaign(c *cli.Context, results *benchmarks.Results, dir string, warnings ...string) error {
	analysis := results.Analyze()
	analysis.Warnings = warnings
	errReport := campaign.Write(dir, analysis)
	if err := errors.Join(errReport, campaign.Print(c.App.Writer, analysis, c.Bool("json"))); err != nil {
		return err
	}
	if !c.Bool("json") {
		fmt.Fprintln(c.App.Writer, "report:", screen.Printable(filepath.Join(dir, "report.html")))
	}
	if len(analysis.Errors) > 0 {
		return cli.Exit(fmt.Sprintf("error 1 of %d: %s", len(analysis.Errors), analysis.Errors[0]), exitFailed)
	}
	return nil
}

func benchMergeCommand() *cli.Command {
	return &cli.Command{
		Name:      "merge",
		Usage:     "join the folders of shards into one campaign, and report on it",
		UsageText: "uflh bench merge FOLDER... --output DIR",
		Description: `The exit code is 1 where runs are still missing.

Examples:
  uflh bench merge shard-* --output results`,
		Flags:  []cli.Flag{outputFlag("the merged campaign's folder `DIR`"), jsonFlag()},
		Action: runBenchMerge,
	}
}

func runBenchMerge(c *cli.Context) error {
	dir := c.String("output")
	if dir == "" || c.NArg() == 0 {
		return errors.New("the shards' folders and --output DIR are needed; see 'uflh bench merge --help'")
	}
	if err := campaign.Check(dir); err != nil {
		return err
	}
	results, repeats, err := benchmarks.Merge(dir, c.Args().Slice()...)
	if err != nil {
		return err
	}
	if repeats > 0 {
		printNotes(c, []string{fmt.Sprintf("runs made more than once: %d; the first of each is kept", repeats)})
	}
	err = presentCampaign(c, results, dir)
	if err != nil || results.Missing == 0 {
		return err
	}
	return cli.Exit(fmt.Sprintf("runs still missing: %d; finish the shards and merge again", results.Missing),
		exitFailed)
}

func benchReportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "make the tables and plots of a stored campaign, finished or not",
		UsageText: "uflh bench report DIR [flags]",
		Description: `Nothing is run, and the instances are not needed.

Examples:
  uflh bench report results
  uflh bench report results --output figures --json`,
		Flags:  []cli.Flag{outputFlag("write the report into `FOLDER`, not into DIR"), jsonFlag()},
		Action: runBenchReport,
	}
}

func runBenchReport(c *cli.Context) error {
	if c.NArg() != 1 {
		return fmt.Errorf("one DIR is needed, but %d were given; see 'uflh bench report --help'", c.NArg())
	}
	results, err := benchmarks.Open(c.Args().First())
	if err != nil {
		return err
	}
	return presentCampaign(c, results, cmp.Or(c.String("output"), c.Args().First()))
}
