package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/portable"
	"uflh/cmd/uflh/internal/screen"
	"uflh/exact"
	"uflh/instance"
	"uflh/internal/checkpoint/parts"
	"uflh/run"
)

func partsSplitCommand() *cli.Command {
	return &cli.Command{
		Name:      "split",
		Usage:     "search for a plan, and share out the proof as parts of similar work",
		UsageText: "uflh parts split FILE --count N --output DIR [flags]",
		Description: `The rules, --gap and --proof hold for every part and for the merge.

Examples:
  uflh parts split big.uflp --count 64 --output big.parts
  uflh parts split links.csv --max-open 20 --start best.json --count 256 --proof --output job`,
		Flags: slices.Concat([]cli.Flag{
			intFlag("count", 1, parts.MaxCount, "make `N` parts"),
			outputFlag("the new folder `DIR`"),
			gapFlag(),
			boolFlag("proof", "record what 'parts merge --proof' needs"),
			jsonFlag(),
		}, runFlags(), inputFlags()),
		Action: runPartsSplit,
	}
}

func runPartsSplit(c *cli.Context) error {
	options, err := solveOptions(c)
	dir, into := c.String("output"), uflh.Parts{Count: c.Int("count"), Proof: c.Bool("proof")}
	switch {
	case err != nil:
		return err
	case dir == "" || !c.IsSet("count"):
		return errors.New("--count N and --output DIR are needed; see 'uflh parts split --help'")
	case into.Proof && c.NArg() > 1:
		return errors.New("--proof takes no file here: 'uflh parts merge DIR --proof FILE' writes the proof")
	}
	if err := parts.CheckNew(dir); err != nil {
		return err
	}
	options.Engine = exact.Builtin
	outputs := job.Outputs{Stdout: c.App.Writer, Stderr: c.App.ErrWriter, JSON: c.Bool("json")}
	j := job.Job{Options: options, Outputs: outputs, Quiet: c.Bool("quiet"), Patient: true}
	j.Load = func(ctx context.Context) (job.Problem, error) {
		problem, err := readWithStart(ctx, c)
		if err == nil {
			into.About, err = portable.Save(ctx, dir, filepath.Base(cmp.Or(inputPaths(c)...)), problem)
		}
		return problem, err
	}
	written := false
	j.Work = func(ctx context.Context, in *instance.Instance, options uflh.Options) (uflh.Result, error) {
		outcome, err := uflh.Split(ctx, in, dir, into, options)
		written = err == nil
		return outcome, err
	}
	outcome, err := j.Run(c.Context)
	switch {
	case err != nil || c.Err() != nil:
		return cmp.Or(err, c.Err())
	case !written:
		return cli.Exit("the time limit came before the instance had been copied, so nothing was split", exitFailed)
	case outcome.StopReason == run.TimeLimit:
		screen.Notes(c.App.ErrWriter, "the time limit cut the split short, so the parts may be uneven")
	}
	if !c.Bool("json") {
		fmt.Fprintf(c.App.Writer, "parts        1 to %d, in %s\n", into.Count, screen.Printable(dir))
	}
	return nil
}
