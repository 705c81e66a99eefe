package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
	"uflh/cmd/uflh/internal/screen"
	"uflh/report/campaign"
)

func init() { register("bench", benchCommand) }

func benchCommand() *cli.Command {
	return &cli.Command{
		Usage:     "compare methods over a suite of instances, in tables and plots",
		UsageText: "uflh bench SUITE --output DIR [flags]\nuflh bench merge|report …",
		Description: `SUITE is a CSV file with the columns file and, optionally, cost and kind; a folder of
instances; one instance; or a built-in suite: paper, small, medium, large or regions.
Each run is stored in DIR as it ends, and the same command again makes only those that
are missing. docs/benchmarking.md defines the figures.

Examples:
  uflh bench small --methods descent,vns,tabu --seeds 5 --time-limit 0.1 --output results
  uflh bench suite.csv --time-limit 2s --stop-at-reference --output hits
  uflh bench suite.csv --iterations 1000 --shard 1/4 --output shard-1`,
		Flags:       benchFlags(),
		Action:      runBench,
		Subcommands: []*cli.Command{benchMergeCommand(), benchReportCommand()},
	}
}

func runBench(c *cli.Context) error {
	if c.NArg() != 1 {
		return fmt.Errorf("one SUITE is needed, but %d were given; see 'uflh bench --help'", c.NArg())
	}
	dir := c.String("output")
	if dir == "" {
		return errors.New("--output DIR is needed: the folder for the runs and the report")
	}
	runs, err := benchCampaign(c)
	if err != nil {
		return err
	}
	reading, err := suiteReading(c)
	if err != nil {
		return err
	}
	if runs.Suite, err = openSuite(c, dir, reading); err != nil {
		return err
	}
	log := c.App.ErrWriter
	if c.Bool("quiet") {
		log = io.Discard
	}
	progress := screen.ShowCampaign(log)
	runs.Progress = progress.Update
	results, err := runs.Run(c.Context, dir)
	progress.Stop()
	if err != nil {
		return err
	}
	err = presentCampaign(c, results, dir, reading.Warnings()...)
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
	show := campaign.WriteText
	if c.Bool("json") {
		show = campaign.WriteJSON
	}
	if err := errors.Join(errReport, show(c.App.Writer, analysis)); err != nil {
		return err
	}
	if !c.Bool("json") {
		fmt.Fprintln(c.App.Writer, "report:", screen.Printable(filepath.Join(dir, campaign.Page)))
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
		Flags:  []cli.Flag{&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "the merged campaign's folder `DIR`", TakesFile: true}, jsonFlag()},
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
		printNotes(c, []string{fmt.Sprintf("runs that were made more than once: %d; the first of each is kept", repeats)})
	}
	if err := presentCampaign(c, results, dir); err != nil || results.Missing() == 0 {
		return err
	}
	return cli.Exit(fmt.Sprintf("runs still missing: %d; finish the shards, and merge again", results.Missing()), exitFailed)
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
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write the report into `FOLDER`", DefaultText: "DIR", TakesFile: true},
			jsonFlag(),
		},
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
