package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/formats"
	"uflh/internal/trim"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "write an instance in another format, or reduce it to an equivalent problem",
		UsageText: "uflh convert FILE [--output FILE] [--to NAME] [flags]",
		Description: `Every plan keeps its cost; a format that cannot ensure that is refused. The flags
that set rules, such as --max-open, become part of what is written.

Examples:
  uflh convert cap71.txt --output cap71.uflp
  uflh convert links.csv --max-open 4 --output instance.json.gz
  uflh convert instance.uflp --to polynomial
  uflh convert objective.poly --to matrices
  uflh convert instance.uflp --zero-fixed-costs`,
		Flags: slices.Concat(instanceOutputFlags(), []cli.Flag{
			boolFlag("zero-fixed-costs", "move each fixed cost to a new customer (Theorem 4.2)"),
		}, inputFlags()),
		Action: runConvert,
	}
}

func runConvert(c *cli.Context) error {
	if c.NArg() == 2 {
		return fmt.Errorf("one FILE is read; to write to %s, put --output before it", c.Args().Get(1))
	}
	input, format, err := readToRewrite(c)
	if err != nil {
		return err
	}
	in, reduced := input.Instance, input.Format == formats.Polynomial
	if c.Bool("zero-fixed-costs") {
		format, _ = formats.Choose(in, format)
		if in, err = in.WithoutFixedCosts(); err != nil {
			return err
		}
		reduced = true
	}
	// The reductions make short lists with unserved costs. These formats need the paper's form.
	dense := []formats.Format{formats.Native, formats.Mosel, formats.ORLibrary, formats.UflLib}
	if reduced && slices.Contains(dense, format) {
		if in, err = in.WithFullLists(); err != nil {
			return err
		}
	}
	if err := writeInstance(c, in, format); err != nil {
		return err
	}
	// --ties will have no say over the file written, unless the ties are between equal costs, as in matrices.
	if input.Format != formats.Matrices && in.TiedCustomers() > 0 && !trim.PrefersCheaper(in) {
		notef(c, "the ties of %d customers are written as the %s rule settled them",
			in.TiedCustomers(), c.String("ties"))
	}
	return nil
}
