package main

import (
	"errors"
	"fmt"
	"strings"

	"uflh/cmd/uflh/internal/screen"
	"uflh/cmd/uflh/internal/table1"

	"github.com/urfave/cli/v2"
)

func table1Command() *cli.Command {
	return &cli.Command{
		Name:  "table1",
		Usage: "regenerate the paper's Table 1, with warm starts and the built-in engine",
		Description: `Draws instances of the paper's family, as 'uflh generate' does, and solves each on
one thread. A column is a model solved cold by HiGHS, the same with "-warm" for a
start from the search, or "builtin". Times are CPU seconds. Model 3 takes minutes
for each instance.

Examples:
  uflh table1
  uflh table1 --columns 2,2-warm,builtin --instances 3`,
		Flags: []cli.Flag{
			textFlag("columns", "the `LIST` of columns to run").or("1,2,3,1-warm,2-warm,3-warm,builtin"),
			intFlag("instances", 1, unlimited, "average over `N` instances").or(10),
			intFlag("size", 1, unlimited, "`N` sites and as many customers").or(30),
			seedFlag(1, "the instances have the seeds from `N` up"),
			jsonFlag(),
		},
		Action: runTable1,
	}
}

func runTable1(c *cli.Context) error {
	if c.Args().Present() {
		return fmt.Errorf("table1 reads no file, but %q was given", c.Args().First())
	}
	table := table1.Table{Schema: 1, Size: c.Int("size"), Seed: c.Uint64("seed"), Warnings: []string{}}
	for name := range strings.SplitSeq(c.String("columns"), ",") {
		if err := table.AddColumn(strings.TrimSpace(name)); err != nil {
			return err
		}
	}
	var err error
	for err == nil && table.Instances < c.Int("instances") {
		err = table.AddInstance(c.Context, c.App.ErrWriter)
	}
	if errors.Is(err, table1.ErrFailed) {
		err = cli.Exit(err, exitFailed)
	}
	switch {
	case table.Instances == 0, err != nil && c.Err() == nil:
		return err
	case c.Bool("json"):
		return screen.JSON(c.App.Writer, table)
	}
	return table.Print(c.App.Writer)
}
