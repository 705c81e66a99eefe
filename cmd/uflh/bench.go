package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
	"uflh/report/campaign"
)

func init() {
	register(&cli.Command{
		Name:      "bench",
		Usage:     "compare methods over a suite of instances, in tables and plots",
		UsageText: "uflh bench SUITE --output DIR [flags]\nuflh bench merge|report …",
		Description: `SUITE is a CSV file with the columns file and, optionally, cost and kind; a folder of
instances; one instance; or a built-in suite: paper, small, medium or large.
Each run is stored in DIR as it ends, and the same command again makes only those that
are missing. docs/benchmarking.md defines the figures.

Examples:
  uflh bench small --methods descent,vns,tabu --seeds 5 --time-limit 0.1 --output results
  uflh bench suite.csv --time-limit 2s --stop-at-reference --output hits
  uflh bench suite.csv --iterations 1000 --shard 1/4 --output shard-1`,
		Flags:       benchFlags(),
		Action:      runBench,
		Subcommands: []*cli.Command{benchMergeCommand(), benchReportCommand()},
	})
}

func runBench(c *cli.Context) error {
	if c.NArg() != 1 {
		return fmt.Errorf("one SUITE is needed, but %d were given; see 'uflh bench --help'", c.NArg())
	}
	dir := c.String("output")
	if dir == "" {
		return errors.New("--output DIR is needed: the folder for the runs and the report")
	}
	job, err := benchCampaign(c)
	if err != nil {
		return err
	}
	if job.Suite, err = openSuite(c, dir); err != nil {
		return err
	}
	progress := showBenchProgress(c)
	job.Progress = progress.update
	results, err := job.Run(c.Context, dir)
	progress.stop()
	if err != nil {
		return err
	}
	err = presentCampaign(c, results, dir)
	if c.Err() != nil && (err == nil || exitCode(c.Context, err) == exitFailed) {
		return cli.Exit("interrupted; the same command makes the runs that are missing", exitInterrupted)
	}
	return err
}

// presentCampaign writes the report into dir and prints the tables. What the
// analysis holds to be errors gives exit code 1.
func presentCampaign(c *cli.Context, results *benchmarks.Results, dir string) error {
	analysis := results.Analyze()
	errReport := campaign.Write(dir, analysis)
	show := campaign.WriteText
	if c.Bool("json") {
		show = campaign.WriteJSON
	}
	if err := errors.Join(errReport, show(c.App.Writer, analysis)); err != nil {
		return err
	}
	if !c.Bool("json") {
		fmt.Fprintln(c.App.Writer, "report:", printable(filepath.Join(dir, campaign.Page)))
	}
	if len(analysis.Errors) > 0 {
		return cli.Exit(fmt.Sprintf("error 1 of %d: %s", len(analysis.Errors), analysis.Errors[0]), exitFailed)
	}
	return nil
}
