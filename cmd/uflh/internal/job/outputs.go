package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/safefile"
	"uflh/report/explain"
	"uflh/run"
)

// Outputs are where a result goes: the screen, and perhaps files.
type Outputs struct {
	Stdout, Stderr io.Writer
	JSON           bool // the screen gets JSON, not a summary

	Path    string // of the saved plan, or ""
	Format  result.Format
	Resumed bool   // Path holds the plan that the run began from
	Report  string // the path of the web page, or ""
	Title   string // of that page

	PriceOfIgnoring bool // the result also gives the price of ignoring preferences
	Threads         int  // for working that out
}

// timeToWrite estimates, generously, how much of the time left is needed to deliver
// a result. It ignores a delay too short to notice, and leaves a quarter for the work.
func (o Outputs) timeToWrite(in *instance.Instance, left time.Duration) time.Duration {
	const us = time.Microsecond
	perRow := us/2 + map[result.Format]time.Duration{result.JSON: 3 * us, result.CSV: 2 * us, result.GeoJSON: 6 * us, result.XLSX: 10 * us}[o.Format]
	if o.JSON {
		perRow += 3 * us
	}
	if in.StoredEntries() < in.Entries() {
		perRow += 5 * us // to work out the start of a list
	}
	if o.Report != "" {
		perRow += 5 * us
	}
	const perEntry = 8 * time.Nanosecond // to stop the work, and for the system to take back its memory
	needed := perRow*time.Duration(in.Customers()+in.Sites()) + perEntry*time.Duration(in.StoredEntries()) - 20*time.Millisecond
	if o.Report != "" || o.PriceOfIgnoring { // they solve the classical problem
		needed += left/10 + 20*time.Nanosecond*time.Duration(in.StoredEntries())
	}
	return max(0, min(needed, left*3/4))
}

// rehearse writes an empty result to nowhere, if JSON is wanted. The encoder is slow to meet a type for
// the first time, and can do so while the work runs.
func (o Outputs) rehearse() {
	if o.JSON || o.Path != "" && o.Format == result.JSON {
		_ = screen.JSON(io.Discard, result.New(nil, nil))
	}
}

// Deliver saves a result and prints it. Each place is tried whatever becomes of the
// others, so a full disk loses no plan. The context only hurries the extras.
func (o Outputs) Deliver(ctx context.Context, doc *result.Document, input *formats.Input, outcome uflh.Result,
	history []run.Progress,
) error {
	var errOutput, errReport error
	in := input.Instance
	screen.Warnings(o.Stderr, doc.Capacity.Warnings()...)
	priced := newPricer(ctx, in, outcome.Plan, o.Threads)
	if o.PriceOfIgnoring && outcome.Plan != nil {
		doc.PriceOfIgnoring = describePrice(o.Stderr, in, outcome, priced)
	}
	// JSON can say that there is no plan, but that must not replace a plan to go on from.
	saysNoPlan := o.Format == result.JSON && !o.Resumed && !errors.Is(ctx.Err(), context.Canceled)
	if o.Path != "" && (outcome.Plan != nil || saysNoPlan) {
		errOutput = o.save(context.Background(), doc, in, outcome.Plan)
	} else {
		o.skip(o.Path)
	}
	if o.Report != "" && (outcome.Plan != nil || doc.Conflict != nil) {
		report := o.newReport(ctx, doc, input, outcome, history, priced)
		errReport = safefile.Write(o.Report, func(w io.Writer) error { return explain.WriteHTML(w, report) })
	} else {
		o.skip(o.Report)
	}
	return errors.Join(errOutput, errReport, o.print(doc))
}

func (o Outputs) print(doc *result.Document) error {
	if o.JSON {
		return screen.JSON(o.Stdout, doc)
	}
	_, err := io.WriteString(o.Stdout, screen.Summary(doc))
	return err
}

func (o Outputs) skip(path string) {
	if path != "" {
		fmt.Fprintf(o.Stderr, "uflh: %s was not written, as there is no plan\n", screen.Printable(path))
	}
}

func (o Outputs) save(ctx context.Context, doc *result.Document, in *instance.Instance, plan *eval.Plan) error {
	return safefile.Write(o.Path, func(w io.Writer) error {
		return errors.Join(result.Write(ctx, w, o.Format, doc, in, plan), ctx.Err())
	})
}
