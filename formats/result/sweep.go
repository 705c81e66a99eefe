package result

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"uflh/formats/result/internal/workbook"
	"uflh/internal/formula"
)

// Sweep is the JSON object that "uflh sweep" prints.
type Sweep struct {
	Schema      int         `json:"schema"`
	BestCount   *int        `json:"best_count"` // of the cheapest plan; nil where there is none
	InEveryPlan Texts       `json:"in_every_plan"`
	Seconds     float64     `json:"seconds"`
	Notes       Texts       `json:"notes"`
	Warnings    Texts       `json:"warnings"`
	Plans       []SweepPlan `json:"plans"` // by rising count
}

// SweepPlan is the result for one number of open sites.
type SweepPlan struct {
	Count int `json:"count"`
	*Document
}

// WriteSweep saves a sweep as JSON, or as a table with a row for each count. A
// workbook also has a sheet of each plan's open sites.
func WriteSweep(ctx context.Context, w io.Writer, format Format, s *Sweep) error {
	switch format {
	case JSON:
		return writeJSON(w, s)
	case CSV:
		headings, rows := s.table()
		records := [][]string{headings}
		for _, row := range rows {
			records = append(records, csvRecord(row))
		}
		return csv.NewWriter(w).WriteAll(records)
	case XLSX:
		headings, rows := s.table()
		return workbook.Write(ctx, w,
			workbook.Sheet{Name: "Counts", Headings: headings, Rows: slices.Values(rows)},
			workbook.Sheet{Name: "Open sites", Headings: []string{"count", "site", "in_every_plan", "load", "capacity"}, Rows: s.openSites})
	}
	return fmt.Errorf("a sweep is saved as .json, .csv or .xlsx, not as %s", format)
}

// table has the columns in which some count has a value.
func (s *Sweep) table() (headings []string, rows []cells) {
	headings = []string{
		"count", "status", "cost", "fixed_cost", "service_cost", "unserved_cost", "lower_bound", "gap", "open",
		"profit", "unserved_demand", "mean_distance", "worst_distance", "fits", "price_of_ignoring", "obstacle",
	}
	const always = 9 // of these columns stand even if empty
	for _, p := range s.Plans {
		rows = append(rows, p.cells())
	}
	for c := len(headings) - 1; c >= always; c-- {
		if !slices.ContainsFunc(rows, func(row cells) bool { return row[c] != nil }) {
			headings = slices.Delete(headings, c, c+1)
			for k := range rows {
				rows[k] = slices.Delete(rows[k], c, c+1)
			}
		}
	}
	return headings, rows
}

func (p SweepPlan) cells() cells {
	var bound, gap, unserved, mean, worst, fits, price, obstacle any
	if p.Proof != nil {
		bound, gap = optional(p.LowerBound), optional(p.Gap)
	}
	if p.Unserved != nil {
		unserved = p.Unserved.Demand
	}
	if p.Travel != nil {
		mean, worst = p.Travel.Mean, p.Travel.Worst
	}
	if p.Capacity != nil {
		fits = yesOrNo(p.Capacity.Fits)
	}
	if p.PriceOfIgnoring != nil {
		price = p.PriceOfIgnoring.Extra
	}
	if p.Obstacle != "" {
		obstacle = p.Obstacle
	}
	return cells{
		p.Count, string(p.Status), optional(p.Cost), optional(p.FixedCost), optional(p.ServiceCost), optional(p.UnservedCost), bound, gap,
		nameList(p.Open), optional(p.Profit), unserved, mean, worst, fits, price, obstacle,
	}
}

// nameList joins names as the flag --open takes them.
func nameList(names []string) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{names}) // a Builder cannot fail
	return strings.TrimSuffix(line.String(), "\n")
}

func (s *Sweep) openSites(yield func(cells) bool) {
	always := map[string]bool{}
	for _, name := range s.InEveryPlan {
		always[name] = true
	}
	for _, p := range s.Plans {
		for k, name := range p.Open {
			row := cells{p.Count, name, yesOrNo(always[name]), nil, nil}
			if p.Capacity != nil {
				row[3], row[4] = p.Capacity.Loads[k].Load, optional(p.Capacity.Loads[k].Capacity)
			}
			if !yield(row) {
				return
			}
		}
	}
}

func csvRecord(row cells) []string {
	record := make([]string, len(row))
	for c, cell := range row {
		switch cell := cell.(type) {
		case string:
			record[c] = formula.Guard(cell)
		case float64:
			record[c] = decimal(cell)
		case int:
			record[c] = fmt.Sprint(cell)
		}
	}
	return record
}
