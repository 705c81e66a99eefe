package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
	"uflh/report/campaign"
)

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
