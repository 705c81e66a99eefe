package campaign

import (
	"fmt"
	"slices"

	"uflh/benchmarks"
)

// table is what every format writes. All its rows have the columns of head.
type table struct {
	name, Caption string
	Head          []cell
	Rows          [][]cell
}

type tables struct{ Summary, Instances, Comparisons table }

func (t tables) all() []table { return []table{t.Summary, t.Instances, t.Comparisons} }

func tablesOf(a *benchmarks.Analysis) tables {
	t := tables{
		Summary: table{
			name: "summary", Head: summaryRow(benchmarks.Figures{}),
			Caption: "All instances together. Gaps are to the reference, " +
				"TTT is the median time to target, and PI the mean primal integral.",
		},
		Instances: table{
			name: "instances", Head: instanceRow(benchmarks.InstanceFigures{}, benchmarks.Figures{}),
			Caption: "Each instance. A hit reached the reference within the limit.",
		},
		Comparisons: table{
			name: "comparisons", Head: comparisonRow(benchmarks.Comparison{}),
			Caption: "Wilcoxon signed-rank tests over the instances, two-sided. " +
				"Holm's p allows for testing several pairs.",
		},
	}
	for _, f := range a.Methods {
		t.Summary.Rows = append(t.Summary.Rows, summaryRow(f))
	}
	for _, in := range a.Instances {
		for _, f := range in.Methods {
			t.Instances.Rows = append(t.Instances.Rows, instanceRow(in, f))
		}
	}
	for _, c := range a.Comparisons {
		t.Comparisons.Rows = append(t.Comparisons.Rows, comparisonRow(c))
	}
	return t
}

func summaryRow(f benchmarks.Figures) []cell {
	return append([]cell{text("method", "method", f.Method)}, figureCells(f)...)
}

// instanceRow shows people fewer figures than the summary does, so that it fits a page.
func instanceRow(in benchmarks.InstanceFigures, f benchmarks.Figures) []cell {
	row := []cell{
		text("instance", "instance", in.Instance.Name),
		count("sites", "", in.Instance.Sites),
		count("customers", "", in.Instance.Customers),
		number("reference", "reference", in.Reference.Cost, cost),
		text("kind", "kind", in.Reference.Kind),
		text("method", "method", f.Method),
		number("best_cost", "", f.BestCost, cost),
	}
	for _, c := range figureCells(f) {
		if c.key == "hit_rate" || c.key == "median_gap" || c.Heading == intervalHeading {
			c.Heading = ""
		}
		row = append(row, c)
	}
	return append(row, number("expected_time_to_target", "", f.ExpectedTimeToTarget, brief))
}

const intervalHeading = "95% interval"

func figureCells(f benchmarks.Figures) []cell {
	interval := undefined
	if f.Runs > 0 {
		interval = fmt.Sprintf("%.1f to %.1f", 100*f.HitRateLow, 100*f.HitRateHigh)
	}
	return []cell{
		count("runs", "", f.Runs),
		count("failed", "failed", f.Failed),
		count("no_plan", "no plan", f.NoPlan),
		count("proved", "proved", f.Proved),
		count("hits", "", f.Hits),
		{Heading: "hits", Shown: fmt.Sprintf("%d/%d", f.Hits, f.Runs), missed: f.Hits < f.Runs},
		number("hit_rate", "hit %", f.HitRate, rate),
		number("hit_rate_low", "", f.HitRateLow, rate),
		number("hit_rate_high", "", f.HitRateHigh, rate),
		{Heading: intervalHeading, Shown: interval},
		number("best_gap", "best gap %", f.BestGap, percent),
		number("mean_gap", "mean %", f.MeanGap, percent),
		number("median_gap", "median %", f.MedianGap, percent),
		number("worst_gap", "", f.WorstGap, percent),
		number("gap_std_dev", "s.d. %", f.GapStdDev, percent),
		number("median_time_to_target", "TTT s", f.MedianTimeToTarget, brief),
		number("primal_integral", "PI s", f.PrimalIntegral, brief),
		number("mean_seconds", "time s", f.Seconds, brief),
	}
}

func comparisonRow(c benchmarks.Comparison) []cell {
	return []cell{
		text("measure", "measure", c.Measure),
		text("first", "first", c.First),
		text("second", "second", c.Second),
		count("first_better", "first better", c.Wins),
		count("ties", "ties", c.Ties),
		count("second_better", "second better", c.Losses),
		number("p", "p", c.P, brief),
		number("p_holm", "Holm's p", c.AdjustedP, brief),
	}
}

// forPeople leaves out the columns without a heading, and the rare counts where all are 0.
func (t table) forPeople() table {
	return t.only(func(k int, head cell) bool {
		if slices.Contains([]string{"failed", "no_plan", "proved"}, head.key) {
			return slices.ContainsFunc(t.Rows, func(row []cell) bool { return row[k].exact != "0" })
		}
		return head.Heading != ""
	})
}

func (t table) forPrograms() table {
	return t.only(func(_ int, head cell) bool { return head.key != "" })
}

func (t table) only(keep func(k int, head cell) bool) table {
	out := table{name: t.name, Caption: t.Caption, Rows: make([][]cell, len(t.Rows))}
	for k, head := range t.Head {
		if keep(k, head) {
			out.Head = append(out.Head, head)
			for r, row := range t.Rows {
				out.Rows[r] = append(out.Rows[r], row[k])
			}
		}
	}
	return out
}

// spell returns what one function makes of each cell of a row.
func spell(row []cell, as func(cell) string) []string {
	words := make([]string, len(row))
	for k, c := range row {
		words[k] = as(c)
	}
	return words
}
