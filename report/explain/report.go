// Package explain says why a plan is what it is, on a web page that needs no network.
//
// [WriteHTML] shows a result: its rules, its map, what each site is worth, and how it compares
// with today's plan and with the next best. [WriteSweepHTML] compares the plans for several
// numbers of sites. [PriceOfIgnoring] and [WithoutEachRule] make the further solves that a page
// can tell of.
//
// Both pages are a scene (scene.go): some plans, the conditions that they were found under, and a
// map. page.go and sweep.go add what only one of them shows, and the templates in web/ lay it out.
package explain

import (
	"errors"
	"io"

	"uflh"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/run"
	"uflh/sweep"
)

// Report is what a page shows. It needs an Input with an Instance, and for [WriteHTML] a Result.
type Report struct {
	Title string
	Input *formats.Input // whose instance is under the rules

	// Rules tells what the instance does not keep: the rule for ties, the limits on what
	// customers consider, what was ignored, and whether the objective is cover.
	Rules result.Rules

	Baseline *result.Baseline // today's plan, with its Plan set; nil for none

	// Relaxed, from [WithoutEachRule], tells which rules bind. For a sweep it is of the cheapest row.
	Relaxed map[string]uflh.Result

	// For WriteHTML only.
	Result        uflh.Result    // has a plan, or the status infeasible
	WorstDistance bool           // it was found under [uflh.Options.WorstDistance]
	History       []run.Progress // for the plot of cost and bound
	Price         *Price         // nil where there was no time for it
}

var errNoPlan = errors.New("there is no plan to report")

// WriteHTML writes a result as one page. Without scripts, it shows the result's own plan,
// on a map that does not zoom.
func WriteHTML(w io.Writer, report Report) error {
	if report.Result.Plan == nil && report.Result.Status != run.Infeasible {
		return errNoPlan
	}
	p := newPage(newScene(report))
	return render(w, "plan.html", p.scene, p)
}

// WriteSweepHTML writes a sweep as one page. It shows the cost of each count, and the map
// and figures of the one that the reader picks. One row at least must have a plan.
func WriteSweepHTML(w io.Writer, report Report, rows []sweep.Row) error {
	best := sweep.Cheapest(rows)
	if best < 0 {
		return errNoPlan
	}
	report.Result = rows[best].Result
	p := newSweepPage(newScene(report), rows, best)
	return render(w, "sweep.html", p.scene, p)
}
