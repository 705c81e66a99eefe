package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/screen"
	"uflh/cmd/uflh/internal/solverfile"
	"uflh/exact/model"
	"uflh/internal/await"
	"uflh/internal/safefile"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write a formulation as an LP or MPS file, for any other solver",
		ArgsUsage: "FILE",
		Description: `Column yI opens the I-th site; comments in the file give the sites' names. Model 2 grows
with the square of the lists: --model compact has its bound, and grows with their length.
The start holds the plan of --start, or else one that a search finds. 'uflh eval --solution'
and --start read a solver's solution file back.

Examples:
  uflh export instance.uflp --output model.mps
  uflh export instance.uflp --model compact --output model.lp
  uflh export instance.uflp --output model.mps --start-output start.sol
  uflh export instance.uflp --start-output start.mst --start-format gurobi`,
		Flags: slices.Concat([]cli.Flag{
			modelFlag(),
			outputFlag("write the model to `FILE`: .mps or .lp"),
			textFlag("start-output", "write a MIP start for the model to `FILE`"),
			choiceFlag("start-format", "the MIP start's format: `miplib|cbc|highs|gurobi|cplex`").or("miplib"),
			textFlag("start", "take the MIP start from a saved `RESULT`, or from a solver's solution"),
		}, inputFlags()),
		Action: runExport,
	}
}

func runExport(c *cli.Context) error {
	if err := checkExportPaths(c); err != nil {
		return err
	}
	_, err := await.Until(c.Context, func() (bool, error) { return true, export(c) })
	return err
}

func export(c *cli.Context) error {
	read, err := readWithStart(c.Context, c)
	if err != nil {
		return err
	}
	m, err := model.Build(c.Context, read.Instance, model.Kind(c.String("model")))
	if err != nil {
		return err
	}
	start := read.Start
	if start == nil && c.IsSet("start-output") {
		found, err := uflh.Search(c.Context, read.Instance, uflh.Options{})
		if err := cmp.Or(err, c.Err()); err != nil {
			return err
		}
		if found.Plan == nil {
			return cli.Exit("no start can be written: "+whyNoPlan(found), exitFailed)
		}
		start = found.Plan
	}
	if path := c.String("output"); path != "" {
		if err := safefile.Write(path, func(w io.Writer) error { return modelWriter(path)(m, w) }); err != nil {
			return err
		}
		fmt.Fprintf(c.App.ErrWriter, "wrote model %s to %s: %d rows, %d columns, %d nonzeros\n",
			c.String("model"), screen.Printable(path), m.Program.Rows(), m.Program.Columns(), len(m.Program.Value))
	}
	if path := c.String("start-output"); path != "" {
		write := func(w io.Writer) error { return solverfile.WriteStart(w, c.String("start-format"), m, start) }
		if err := safefile.Write(path, write); err != nil {
			return err
		}
		fmt.Fprintf(c.App.ErrWriter, "wrote a start of cost %s to %s\n",
			screen.Cost(start.Cost), screen.Printable(path))
	}
	return nil
}

// modelWriter returns the writer that a file's extension asks for, or nil.
func modelWriter(path string) func(*model.Model, io.Writer) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".lp":
		return (*model.Model).WriteLP
	case ".mps":
		return (*model.Model).WriteMPS
	}
	return nil
}

// checkExportPaths refuses bad outputs before any work.
func checkExportPaths(c *cli.Context) error {
	path, wantsStart := c.String("output"), c.IsSet("start-output")
	switch {
	case (c.IsSet("output") || !wantsStart) && modelWriter(path) == nil:
		return fmt.Errorf("--output %q: want a file ending in .mps or .lp", path)
	case !wantsStart && c.IsSet("start"):
		return errors.New("--start would do nothing without --start-output")
	case !wantsStart && c.IsSet("start-format"):
		return errors.New("--start-format would do nothing without --start-output")
	case wantsStart && c.IsSet("output") && safefile.Same(path, c.String("start-output")):
		return errors.New("--output and --start-output name the same file")
	}
	for _, flag := range []string{"start-output", "output"} {
		if !c.IsSet(flag) {
			continue
		}
		if err := safefile.Check(c.String(flag), append(inputPaths(c), c.String("start"))...); err != nil {
			return err
		}
	}
	return nil
}
