// Package suite writes a suite of benchmarks as files, for other programs to read.
package suite

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"uflh/benchmarks"
	"uflh/formats"
	"uflh/internal/formula"
	"uflh/internal/safefile"
)

// Write puts each instance into dir as a JSON file that holds all its rules, and lists them with
// their references in a suite's CSV, whose path it returns. It overwrites none of the inputs.
func Write(ctx context.Context, suite benchmarks.Suite, dir string, inputs []string) (list string, err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", fmt.Errorf("cannot make the folder %s: %w", dir, err)
	}
	const listName = "suite.csv"
	list, files := filepath.Join(dir, listName), fileNames(suite.Entries)
	for _, file := range append(files, listName) {
		if err := safefile.Check(filepath.Join(dir, file), inputs...); err != nil {
			return "", err
		}
	}
	rows := [][]string{{"file", "name", "cost", "kind"}}
	for k, entry := range suite.Entries {
		in, err := entry.Load(ctx)
		if err != nil {
			return "", err
		}
		write := func(w io.Writer) error { return formats.Write(w, in, formats.JSON) }
		if err := safefile.Write(filepath.Join(dir, files[k]), write); err != nil {
			return "", err
		}
		row := []string{files[k], formula.Guard(entry.Name), "", ""}
		if entry.Reference != nil {
			row[2], row[3] = asGiven(*entry.Reference), entry.Reference.Kind
		}
		rows = append(rows, row)
	}
	return list, safefile.Write(list, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) })
}

// fileNames spells each entry's name in letters, digits and hyphens. No two are alike, whatever their case.
func fileNames(entries []benchmarks.Entry) (files []string) {
	taken := map[string]int{}
	unfit := func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) }
	for _, entry := range entries {
		words := strings.FieldsFunc(entry.Name, unfit)
		stem := fmt.Sprintf("%.50s", strings.Join(words, "-"))
		key := strings.ToLower(stem)
		taken[key]++
		if taken[key] > 1 || stem == "" {
			stem += "_" + strconv.Itoa(taken[key])
		}
		files = append(files, stem+".json")
	}
	return files
}

// asGiven spells a reference with the digits that it was given in, as those say how exact it is.
func asGiven(r benchmarks.Reference) string {
	if r.Rounding == 0 { // its last digit is too small for a float64
		return strconv.FormatFloat(r.Cost, 'e', 20, 64)
	}
	last := int(math.Round(math.Log10(2 * r.Rounding))) // the power of ten of the last digit
	if last > 0 {
		return fmt.Sprintf("%.0fe%d", r.Cost/math.Pow10(last), last)
	}
	return strconv.FormatFloat(r.Cost, 'f', -last, 64)
}
