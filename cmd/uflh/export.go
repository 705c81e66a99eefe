package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/exact/model"
	"uflh/internal/await"
	"uflh/internal/safefile"
)

func init() { register("export", exportCommand) }

func exportCommand() *cli.Command {
	return &cli.Command{
		Usage:     "write a formulation as an LP or MPS file, for any other solver",
		ArgsUsage: "FILE",
		Description: `Column yI opens the I-th site; comments in the file give the sites' names. The start
file is in MIPLIB's solution format. It holds the plan of --start, or else one
that a search finds.

Examples:
  uflh export instance.uflp --output model.mps
  uflh export instance.uflp --model 3 --output model.lp
  uflh export instance.uflp --output model.mps --start-output start.sol`,
		Flags: slices.Concat([]cli.Flag{
			modelFlag(),
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true, Usage: "write the model to `FILE`: .mps or .lp"},
			&cli.StringFlag{Name: "start-output", TakesFile: true, Usage: "also write a MIP start to `FILE`"},
			&cli.StringFlag{Name: "start", TakesFile: true, Usage: "take the MIP start from a saved `RESULT`"},
		}, inputFlags()),
		Action: runExport,
	}
}

// export is what the command has to write.
type export struct {
	model *model.Model
	start *eval.Plan // nil unless asked for
}

func runExport(c *cli.Context) error {
	kind, err := choiceOf(c, "model", model.Kinds()...)
	if err != nil {
		return err
	}
	write, err := checkExportPaths(c)
	if err != nil {
		return err
	}
	e, err := await.Until(c.Context, func() (export, error) { return prepareExport(c, kind) })
	if err != nil {
		return err
	}
	save := func(flag string, write func(io.Writer) error) error {
		_, err := await.Until(c.Context, func() (bool, error) { return true, safefile.Write(c.String(flag), write) })
		return err
	}
	if err := save("output", func(w io.Writer) error { return write(e.model, w) }); err != nil {
		return err
	}
	p := &e.model.Program
	fmt.Fprintf(c.App.ErrWriter, "wrote model %s to %s: %d rows, %d columns, %d nonzeros\n",
		kind, screen.Printable(c.String("output")), p.Rows(), p.Columns(), len(p.Value))
	if e.start == nil {
		return nil
	}
	if err := save("start-output", func(w io.Writer) error { return e.model.WriteStart(w, e.start) }); err != nil {
		return err
	}
	fmt.Fprintf(c.App.ErrWriter, "wrote a start of cost %s to %s\n", screen.Cost(e.start.Cost), screen.Printable(c.String("start-output")))
	return nil
}

// checkExportPaths refuses bad outputs before any work, and returns the writer that the extension asks for.
func checkExportPaths(c *cli.Context) (write func(*model.Model, io.Writer) error, err error) {
	path, inputs := c.String("output"), append(inputPaths(c), c.String("start"))
	switch strings.ToLower(filepath.Ext(path)) {
	case ".lp":
		write = (*model.Model).WriteLP
	case ".mps":
		write = (*model.Model).WriteMPS
	default:
		return nil, fmt.Errorf("--output %q: want a file ending in .mps or .lp", path)
	}
	switch startPath := c.String("start-output"); {
	case !c.IsSet("start-output") && c.IsSet("start"):
		return nil, errors.New("--start would do nothing without --start-output")
	case !c.IsSet("start-output"):
	case safefile.Same(path, startPath):
		return nil, errors.New("--output and --start-output name the same file")
	default:
		if err := safefile.Check(startPath, inputs...); err != nil {
			return nil, err
		}
	}
	return write, safefile.Check(path, inputs...)
}

func prepareExport(c *cli.Context, kind model.Kind) (e export, err error) {
	read, err := readWithStart(c.Context, c)
	if err != nil {
		return e, err
	}
	in := read.Instance
	if e.model, err = model.Build(c.Context, in, kind); err != nil {
		return e, err
	}
	if e.start = read.Start; e.start != nil || !c.IsSet("start-output") {
		return e, nil
	}
	found, err := uflh.Search(c.Context, in, uflh.Options{})
	if e.start = found.Plan; err == nil && e.start == nil {
		err = cli.Exit("no start can be written: "+whyNoPlan(found), exitFailed)
	}
	return e, err
}
