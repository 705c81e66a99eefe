// Package campaign turns the analysis of a benchmark into tables and plots.
//
// [Write] fills a folder with all of them, and [Print] prints
// the tables. Names of instances and methods stay plain text in every format.
package campaign

import (
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"uflh/benchmarks"
	"uflh/internal/safefile"
)

const pageFile = "report.html"

// report is an analysis with its tables and its conclusion.
type report struct {
	*benchmarks.Analysis
	Summary, ByInstance, Pairs table
	Conclusion                 string
}

func newReport(a *benchmarks.Analysis) *report {
	return &report{a, summaryTable(a), instanceTable(a), comparisonTable(a), conclusion(a)}
}

// Write makes these files in dir, each whole or not at all:
//
//	report.html                           all of the below, in one file that needs no network
//	summary, instances, comparisons       each as .csv, .md and .tex
//	convergence, time-to-target,
//	performance-profile, quality-profile  each as .svg
//	instance-plots/                       the first two plots for each instance
func Write(dir string, a *benchmarks.Analysis) error {
	if err := Check(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(dir, instanceFolder), 0o777); err != nil {
		return err
	}
	for name, write := range newReport(a).files() {
		if err := safefile.Write(filepath.Join(dir, name), write); err != nil {
			return err
		}
	}
	return nil
}

// Check makes dir, and returns an error where [Write] could not write there or
// would overwrite one of the inputs. Call it before a campaign begins.
func Check(dir string, inputs ...string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", dir, err)
	}
	for _, name := range slices.Sorted(maps.Keys(newReport(new(benchmarks.Results).Analyze()).files())) {
		if err := safefile.Check(filepath.Join(dir, name), inputs...); err != nil {
			return err
		}
	}
	plots := filepath.Join(dir, instanceFolder)
	if _, err := os.Lstat(plots); err == nil {
		return safefile.Check(filepath.Join(plots, "plot.svg"))
	}
	return nil
}

// files returns the way to write each, by its name within the report's folder.
func (r *report) files() map[string]func(io.Writer) error {
	files := map[string]func(io.Writer) error{pageFile: r.writePage}
	add := func(name string, content func() string) {
		files[name] = func(w io.Writer) error {
			_, err := io.WriteString(w, content())
			return err
		}
	}
	for _, t := range []table{r.Summary, r.ByInstance, r.Pairs} {
		add(t.name+".csv", t.csv)
		add(t.name+".md", t.markdown)
		add(t.name+".tex", t.latex)
	}
	charts := overallCharts(r.Analysis)
	for _, in := range r.Instances {
		charts = append(charts, instanceCharts(in)...)
	}
	for _, c := range charts {
		add(c.file, c.svg)
	}
	return files
}
