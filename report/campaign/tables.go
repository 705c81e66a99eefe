package campaign

import (
	"fmt"
	"slices"

	"uflh/benchmarks"
)

// table is what every format writes.
type table struct {
	name, Caption string
	Rows          [][]cell // the first holds the heads of the columns
}

// newTable begins a table with the columns of any of its rows.
func newTable(name, caption string, head []cell) table {
	for k, c := range head {
		head[k].exact, head[k].Shown = c.key, c.Heading
	}
	return table{name, caption, [][]cell{head}}
}

// ForPeople leaves out the columns without a heading, and the rare counts where all are 0.
func (t table) ForPeople() table {
	unused := map[string]bool{"failed": true, "no_plan": true, "proved": true}
	for _, c := range slices.Concat(t.Rows[1:]...) {
		unused[c.key] = unused[c.key] && c.exact == "0"
	}
	t.Rows = slices.Clone(t.Rows)
	for r, row := range t.Rows {
		t.Rows[r] = slices.DeleteFunc(slices.Clone(row), func(c cell) bool { return c.Heading == "" || unused[c.key] })
	}
	return t
}

// spell returns what a function makes of each cell.
func (t table) spell(as func(cell) string) [][]string {
	words := make([][]string, len(t.Rows))
	for r, row := range t.Rows {
		for _, c := range row {
			words[r] = append(words[r], as(c))
		}
	}
	return words
}

func summaryTable(a *benchmarks.Analysis) table {
	const caption = "All instances together. Gaps are to the reference, " +
		"TTT is the median time to target, and PI the mean primal integral."
	row := func(f benchmarks.Figures) []cell {
		return append([]cell{text("method", "method", f.Method)}, figureCells(f)...)
	}
	t := newTable("summary", caption, row(benchmarks.Figures{}))
	for _, f := range a.Methods {
		t.Rows = append(t.Rows, row(f))
	}
	return t
}

func instanceTable(a *benchmarks.Analysis) table {
	const caption = "Each instance. A hit reached the reference within the limit."
	t := newTable("instances", caption, instanceRow(benchmarks.InstanceFigures{}, benchmarks.Figures{}))
	for _, in := range a.Instances {
		for _, f := range in.Methods {
			t.Rows = append(t.Rows, instanceRow(in, f))
		}
	}
	return t
}

func comparisonTable(a *benchmarks.Analysis) table {
	const caption = "Wilcoxon signed-rank tests over the instances, two-sided. " +
		"Holm's p allows for testing several pairs."
	t := newTable("comparisons", caption, comparisonRow(benchmarks.Comparison{}))
	for _, c := range a.Comparisons {
		t.Rows = append(t.Rows, comparisonRow(c))
	}
	return t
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
		if c.key == "hit_rate" || c.key == "hit_rate_low" || c.key == "median_gap" {
			c.Heading = ""
		}
		row = append(row, c)
	}
	return append(row, number("expected_time_to_target", "", f.ExpectedTimeToTarget, brief))
}

func figureCells(f benchmarks.Figures) []cell {
	hits := count("hits", "hits", f.Hits)
	hits.Shown, hits.missed = fmt.Sprintf("%d/%d", f.Hits, f.Runs), f.Hits < f.Runs
	interval := func(low float64) string { return fmt.Sprintf("%.1f to %.1f", 100*low, 100*f.HitRateHigh) }
	return []cell{
		count("runs", "", f.Runs),
		count("failed", "failed", f.Failed),
		count("no_plan", "no plan", f.NoPlan),
		count("proved", "proved", f.Proved),
		hits,
		number("hit_rate", "hit %", f.HitRate, rate),
		number("hit_rate_low", "95% interval", f.HitRateLow, interval),
		number("hit_rate_high", "", f.HitRateHigh, rate),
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
