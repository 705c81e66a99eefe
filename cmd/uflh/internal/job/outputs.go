package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/screen"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile"
	"uflh/internal/safefile"
	"uflh/report/explain"
	"uflh/run"
)

// Outputs are where a result goes: the screen, and perhaps files.
type Outputs struct {
	Stdout, Stderr io.Writer
	JSON           bool // the screen gets JSON, not a summary

	Path    string // of the saved plan, or ""
	Format  planfile.Format
	Resumed bool   // Path holds the plan that the run began from
	Report  string // the path of the web page, or ""
	Title   string // of that page

	PriceOfIgnoring bool // the result also gives the price of ignoring preferences
	Threads         int  // for working that out
}

// CheckHolds refuses an input whose plans the output's format cannot hold, and adds a
// warning to one whose plans other programs would misread.
func (o Outputs) CheckHolds(input *formats.Input) error {
	warning, err := o.Format.Holds(input.Instance)
	if err != nil {
		return fmt.Errorf("--output %s: %w", o.Path, err)
	}
	if warning != "" {
		input.Warnings = append(input.Warnings, warning)
	}
	return nil
}

// timeToWrite estimates, generously, how much of the time left is needed to deliver
// a result. It ignores a delay too short to notice, and leaves a quarter for the work.
func (o Outputs) timeToWrite(in *instance.Instance, left time.Duration) time.Duration {
	const us = time.Microsecond
	perRow := us/2 + map[planfile.Format]time.Duration{
		planfile.JSON: 3 * us, planfile.CSV: 2 * us, planfile.GeoJSON: 6 * us, planfile.XLSX: 10 * us,
	}[o.Format]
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
	const unnoticed = 20 * time.Millisecond
	needed := perRow*time.Duration(in.Customers()+in.Sites()) + perEntry*time.Duration(in.StoredEntries()) - unnoticed
	if o.Report != "" || o.PriceOfIgnoring { // they solve the classical problem
		needed += left/10 + 20*time.Nanosecond*time.Duration(in.StoredEntries())
	}
	return max(0, min(needed, left*3/4))
}

// timeToWriteSweep is [Outputs.timeToWrite] for a sweep of so many counts.
func (o Outputs) timeToWriteSweep(in *instance.Instance, counts int, left time.Duration) time.Duration {
	const us = time.Microsecond
	perRow := us / 2
	for _, more := range []bool{o.JSON, o.Format == planfile.JSON, o.Report != ""} {
		if more {
			perRow += 2 * us
		}
	}
	needed := perRow * time.Duration(in.Customers()+in.Sites()) * time.Duration(min(counts, in.Sites()))
	const leastSolve = 3 * us // for each customer; so the time may allow only some of the counts a plan
	needed = min(needed, time.Duration(float64(left)*float64(perRow)/float64(perRow+leastSolve)))
	if o.PriceOfIgnoring {
		needed += left / 5
	}
	return max(0, min(needed+Outputs{}.timeToWrite(in, left), left*3/4))
}

// Deliver saves a result and prints it. Each place is tried whatever becomes of the
// others, so a full disk loses no plan. The context only hurries the extras.
func (o Outputs) Deliver(ctx context.Context, doc *result.Document, input *formats.Input, outcome uflh.Result,
	history []run.Progress,
) error {
	in := input.Instance
	var price *explain.Price
	if o.PriceOfIgnoring && outcome.Plan != nil {
		price = o.addPrice(ctx, doc, in, outcome.Plan)
	}
	var save, page func(io.Writer) error
	// Some formats can say that there is no plan, but that must not replace a plan to go on from.
	saysNoPlan := o.Format == planfile.JSON || o.Format == planfile.XLSX && doc.Conflict != nil
	if outcome.Plan != nil || saysNoPlan && !o.Resumed && !errors.Is(ctx.Err(), context.Canceled) {
		save = func(w io.Writer) error {
			return planfile.Write(context.Background(), w, o.Format, doc, in, outcome.Plan)
		}
	}
	if outcome.Plan != nil || doc.Conflict != nil {
		page = func(w io.Writer) error {
			if !o.PriceOfIgnoring && outcome.Plan != nil && doc.Objective != WorstDistance {
				price, _ = o.priceOfIgnoring(ctx, in, outcome.Plan) // the page says so where it is not known
			}
			report := o.newReport(ctx, doc, input, in, outcome)
			report.History, report.Price = history, price
			return explain.WriteHTML(w, report)
		}
	}
	screen.Warnings(o.Stderr, doc.Warnings...)
	return o.deliver(save, page, doc, func() string { return screen.Summary(doc) })
}

// deliver writes a result or a sweep in each of its forms. A nil function stands for a file that has nothing to hold.
func (o Outputs) deliver(save, page func(io.Writer) error, doc any, summary func() string) error {
	errFiles := errors.Join(o.writeFile(o.Path, save), o.writeFile(o.Report, page))
	if o.JSON {
		return errors.Join(errFiles, screen.JSON(o.Stdout, doc))
	}
	_, err := io.WriteString(o.Stdout, summary())
	return errors.Join(errFiles, err)
}

func (o Outputs) writeFile(path string, write func(io.Writer) error) error {
	if path != "" && write != nil {
		return safefile.Write(path, write)
	}
	if path != "" {
		fmt.Fprintf(o.Stderr, "uflh: %s was not written, as there is no plan\n", screen.Printable(path))
	}
	return nil
}
