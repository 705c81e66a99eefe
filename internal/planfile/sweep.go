package planfile

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"uflh/formats/result"
	"uflh/internal/planfile/workbook"
)

// Sweep is the JSON object that "uflh sweep" prints.
type Sweep struct {
	Schema      int                `json:"schema"`
	BestCount   *int               `json:"best_count"` // of the cheapest plan; nil where there is none
	InEveryPlan result.Texts       `json:"in_every_plan"`
	Seconds     float64            `json:"seconds"`
	Notes       result.Texts       `json:"notes"`
	Warnings    result.Texts       `json:"warnings"`
	Plans       []*result.Document `json:"plans"` // by rising count
}

// WriteSweep saves a sweep as JSON, or as a table with a row for each count. A
// workbook also has a sheet of each plan's open sites.
func WriteSweep(ctx context.Context, w io.Writer, format Format, s *Sweep) error {
	switch format {
	case JSON:
		return writeJSON(w, s)
	case CSV:
		return writeCSV(w, s.countsGrid().sheet())
	case XLSX:
		return workbook.Write(ctx, w, s.countsGrid().sheet(), s.sitesGrid().sheet())
	}
	return fmt.Errorf("a sweep is saved as .json, .csv or .xlsx, not as %s", format)
}

func (s *Sweep) countsGrid() *grid {
	g := &grid{name: "Counts", always: 9, headings: []string{
		"count", "status", "cost", "fixed_cost", "service_cost", "unserved_cost", "lower_bound", "gap", "open",
		"profit", "unserved_demand", "mean_distance", "worst_distance", "fits", "price_of_ignoring", "saving",
		"obstacle", "conflict",
	}}
	for _, p := range s.Plans {
		proof, baseline := cmp.Or(p.Proof, &result.Proof{}), cmp.Or(p.Baseline, &result.Baseline{})
		var unserved, mean, worst, fits, price any
		if p.Unserved != nil {
			unserved = p.Unserved.Demand
		}
		if p.Travel != nil {
			mean, worst = p.Travel.Mean, p.Travel.Worst
		}
		if p.Capacity != nil {
			fits = yesOrNo(p.Capacity.Fits)
		}
		if p.PriceOfIgnoring != nil && p.PriceOfIgnoring.Broken == nil {
			price = p.PriceOfIgnoring.Extra
		}
		g.add(*p.Count, string(p.Status), optional(p.Cost), optional(p.FixedCost), optional(p.ServiceCost),
			optional(p.UnservedCost), optional(proof.LowerBound), optional(proof.Gap), nameList(p.Open),
			optional(p.Profit), unserved, mean, worst, fits, price, optional(baseline.Saving),
			nonZero(p.Obstacle), nonZero(strings.Join(p.Conflict, "; ")))
	}
	return g
}

func (s *Sweep) sitesGrid() *grid {
	g := &grid{name: "Open sites", always: 5, headings: []string{"count", "site", "in_every_plan", "load", "capacity"}}
	always := map[string]bool{}
	for _, name := range s.InEveryPlan {
		always[name] = true
	}
	for _, p := range s.Plans {
		for k, name := range p.Open {
			var load, capacity any
			if p.Capacity != nil {
				load, capacity = p.Capacity.Loads[k].Load, optional(p.Capacity.Loads[k].Capacity)
			}
			g.add(*p.Count, name, yesOrNo(always[name]), load, capacity)
		}
	}
	return g
}
