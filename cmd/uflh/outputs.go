package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/safefile"
	"uflh/run"
)

func outputFlags() []cli.Flag {
	return []cli.Flag{
		jsonFlag(),
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "save the plan to a `FILE` ending in .json, .csv, .xlsx or .geojson"},
		&cli.StringFlag{Name: "report", Usage: "explain the plan in a web page, a `FILE` such as plan.html"},
		&cli.BoolFlag{Name: "price-of-ignoring", Usage: "also say what the plan that ignores preferences would really cost", DisableDefaultText: true},
	}
}

// outputs are where a result goes: the screen, and the files of outputFlags.
type outputs struct {
	c       *cli.Context
	path    string // of --output, or ""
	format  result.Format
	report  string // of --report, or ""
	resumed bool   // --output is also --start
}

// checkOutputs refuses files that cannot be written or that are inputs, among them
// the saved result that resultFlag names. Only --output may be the file of --start:
// that is how a run goes on, and its plan can only get better.
func checkOutputs(c *cli.Context, resultFlag string) (o outputs, err error) {
	o = outputs{c: c, path: c.String("output"), report: c.String("report")}
	inputs, saved := inputPaths(c), c.String(resultFlag)
	if resultFlag == "start" && saved == noStart {
		saved = ""
	}
	all := append(slices.Clone(inputs), saved)
	if c.IsSet("output") {
		if o.resumed = resultFlag == "start" && safefile.Same(saved, o.path); !o.resumed {
			inputs = all
		}
		if err := safefile.Check(o.path, inputs...); err != nil {
			return o, err
		}
		if o.format, err = result.FormatOf(o.path); err != nil {
			return o, fmt.Errorf("--output %w", err)
		}
	}
	if !c.IsSet("report") {
		return o, nil
	}
	if safefile.Same(o.path, o.report) {
		return o, fmt.Errorf("--output and --report both name %s", o.report)
	}
	return o, safefile.Check(o.report, all...)
}

// hold refuses an instance whose plans the output's format cannot hold.
func (o outputs) hold(in *instance.Instance) error {
	if err := o.format.Holds(in); err != nil {
		return fmt.Errorf("--output %s: %w", o.path, err)
	}
	return nil
}

// timeToWrite estimates, generously, how much of the time left is needed to deliver
// a result. It ignores a delay too short to notice, and leaves a quarter for the work.
func (o outputs) timeToWrite(in *instance.Instance, left time.Duration) time.Duration {
	const us = time.Microsecond
	perRow := us/2 + map[result.Format]time.Duration{result.JSON: 3 * us, result.CSV: 2 * us, result.GeoJSON: 6 * us, result.XLSX: 10 * us}[o.format]
	if o.c.Bool("json") {
		perRow += 3 * us
	}
	const perEntry = 8 * time.Nanosecond // to stop the work, and for the system to take back its memory
	needed := perRow*time.Duration(in.Customers()+in.Sites()) + perEntry*time.Duration(in.Entries()) - 20*time.Millisecond
	if o.report != "" || o.c.Bool("price-of-ignoring") { // they solve the classical problem
		needed += left/10 + 20*time.Nanosecond*time.Duration(in.Entries())
	}
	return max(0, min(needed, left*3/4))
}

// deliver saves a result and prints it. Each place is tried whatever becomes of the
// others, so a full disk loses no plan. The context only hurries the extras.
func (o outputs) deliver(ctx context.Context, doc *result.Document, in *instance.Instance, outcome uflh.Result, history []run.Progress) error {
	var errPrice, errOutput, errReport error
	priced := newPricer(ctx, in, outcome.Plan, o.c.Int("threads"))
	if o.c.Bool("price-of-ignoring") && outcome.Plan != nil {
		doc.PriceOfIgnoring, errPrice = describePrice(o.c, in, outcome, priced)
	}
	// JSON can say that there is no plan, but that must not replace a plan to go on from.
	saysNoPlan := o.format == result.JSON && !o.resumed && o.c.Err() == nil
	if o.path != "" && (outcome.Plan != nil || saysNoPlan) {
		errOutput = o.save(context.Background(), doc, in, outcome.Plan)
	} else {
		o.skip(o.path)
	}
	if o.report != "" && outcome.Plan != nil {
		title := filepath.Base(cmp.Or(inputPaths(o.c)...))
		errReport = safefile.Write(o.report, func(w io.Writer) error { return writeReport(w, title, in, outcome, history, priced) })
	} else {
		o.skip(o.report)
	}
	return errors.Join(errPrice, errOutput, errReport, printResult(o.c, doc))
}

func (o outputs) skip(path string) {
	if path != "" {
		fmt.Fprintf(o.c.App.ErrWriter, "uflh: %s was not written, as there is no plan\n", printable(path))
	}
}

func (o outputs) save(ctx context.Context, doc *result.Document, in *instance.Instance, plan *eval.Plan) error {
	return safefile.Write(o.path, func(w io.Writer) error {
		return errors.Join(result.Write(ctx, w, o.format, doc, in, plan), ctx.Err())
	})
}
