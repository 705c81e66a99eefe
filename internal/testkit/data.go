package testkit

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

// DataFile returns the path of a file in the reference data, which UFLH_DATA
// names. It skips the test where that is unset.
func DataFile(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("UFLH_DATA")
	if dir == "" {
		tb.Skip("UFLH_DATA is not set: this test needs the reference data")
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// DataRows returns the rows of a CSV file in the reference data, without the header.
func DataRows(tb testing.TB, name string) [][]string {
	tb.Helper()
	file, err := os.Open(DataFile(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) < 2 {
		tb.Fatalf("%s: %d rows, error %v", name, len(rows), err)
	}
	return rows[1:]
}

// Reference is a row of reference.csv.
type Reference struct {
	File    string // as [DataFile] takes it
	Cost    float64
	Optimal bool // false for a best known value
}

// References returns the reference values.
func References(tb testing.TB) []Reference {
	tb.Helper()
	var references []Reference
	for _, row := range DataRows(tb, "reference.csv") {
		cost, err := strconv.ParseFloat(row[1], 64)
		if err != nil {
			tb.Fatal(err)
		}
		references = append(references, Reference{File: row[0], Cost: cost, Optimal: row[2] == "optimal"})
	}
	return references
}
