// Package campaign turns the analysis of a benchmark into tables and plots.
//
// [Write] fills a folder with all of them, and [Print] prints
// the tables. Names of instances and methods stay plain text in every format.
package campaign

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"uflh/benchmarks"
	"uflh/internal/safefile"
)

const pageFile = "report.html"

// file is one output, named relative to the report's folder.
type file struct {
	name  string
	write func(io.Writer) error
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
	overall, byInstance := overallCharts(a), make([][]*chart, len(a.Instances))
	files := reportFiles(a, overall, byInstance)
	for k, in := range a.Instances {
		byInstance[k] = instanceCharts(in)
		files = append(files, chartFiles(byInstance[k])...)
	}
	if err := os.MkdirAll(filepath.Join(dir, instanceFolder), 0o777); err != nil {
		return err
	}
	for _, f := range files {
		if err := safefile.Write(filepath.Join(dir, f.name), f.write); err != nil {
			return err
		}
	}
	return nil
}

// Print writes the tables, the conclusion and the findings: for a terminal, or as one JSON object. The object's
// lists "summary", "instances" and "comparisons" hold the rows of the CSV files, with null for an undefined figure.
func Print(w io.Writer, a *benchmarks.Analysis, asJSON bool) error {
	if asJSON {
		return writeJSON(w, a)
	}
	return writeText(w, a)
}

// Check makes dir, and returns an error where [Write] could not write there or
// would overwrite one of the inputs. Call it before a campaign begins.
func Check(dir string, inputs ...string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", dir, err)
	}
	empty := new(benchmarks.Results).Analyze()
	for _, f := range reportFiles(empty, overallCharts(empty), nil) {
		if err := safefile.Check(filepath.Join(dir, f.name), inputs...); err != nil {
			return err
		}
	}
	plots := filepath.Join(dir, instanceFolder)
	if _, err := os.Lstat(plots); err == nil {
		return safefile.Check(filepath.Join(plots, "plot.svg"))
	}
	return nil
}

// reportFiles lists the files whose names are the same for every campaign.
func reportFiles(a *benchmarks.Analysis, overall []*chart, byInstance [][]*chart) []file {
	files := chartFiles(overall)
	for _, t := range tablesOf(a).all() {
		files = append(files, file{t.name + ".csv", t.writeCSV},
			file{t.name + ".md", t.writeMarkdown}, file{t.name + ".tex", t.writeLaTeX})
	}
	return append(files, file{pageFile, func(w io.Writer) error { return writePage(w, a, overall, byInstance) }})
}

func chartFiles(charts []*chart) []file {
	var files []file
	for _, c := range charts {
		files = append(files, file{c.file, func(w io.Writer) error {
			_, err := w.Write(c.svg())
			return err
		}})
	}
	return files
}
