package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/portable"
	"uflh/formats/result"
)

func partsCommand() *cli.Command {
	return &cli.Command{
		Name:      "parts",
		Usage:     "split a long proof into parts, solve each anywhere, and merge them",
		UsageText: "uflh parts split|solve|merge …",
		Description: `The folder holds all that a part needs. GNU parallel or a Slurm job array does the
scheduling; docs/long-proofs.md has both recipes.

Examples:
  uflh parts split big.uflp --count 64 --output big.parts
  seq 64 | parallel uflh parts solve big.parts --part {} --threads 1
  uflh parts merge big.parts --output best.json`,
		Subcommands: []*cli.Command{partsSplitCommand(), partsSolveCommand(), partsMergeCommand()},
	}
}

// runFlagsNamed returns some of runFlags.
func runFlagsNamed(names ...string) []cli.Flag {
	return slices.DeleteFunc(runFlags(), func(flag cli.Flag) bool { return !slices.Contains(names, flag.Names()[0]) })
}

// openParts opens the folder that is the command's argument.
func openParts(c *cli.Context) (*portable.Folder, error) {
	if c.NArg() != 1 {
		return nil, fmt.Errorf("one DIR is needed, but %d were given; see '%s --help'", c.NArg(), c.Command.HelpName)
	}
	return portable.Open(c.Args().First())
}

// amendFromFolder makes a result speak of the input that was split, and of no search of its own.
func amendFromFolder(doc *result.Document, folder *portable.Folder) {
	doc.TiedCustomers, doc.Iterations, doc.HeuristicCost = folder.About.TiedCustomers, nil, nil
}
