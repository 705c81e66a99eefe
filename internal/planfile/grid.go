package planfile

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"uflh/internal/formula"
	"uflh/internal/planfile/workbook"
)

type cells = workbook.Row

// grid is a table that is held whole, so that columns without a value can be left out.
type grid struct {
	name     string
	headings []string
	always   int // so many of the first columns stand even if empty
	rows     []cells
}

func (g *grid) add(row ...any) { g.rows = append(g.rows, row) }

func (g *grid) dropEmptyColumns() {
	for c := len(g.headings) - 1; c >= g.always; c-- {
		if slices.ContainsFunc(g.rows, func(row cells) bool { return row[c] != nil }) {
			continue
		}
		g.headings = slices.Delete(g.headings, c, c+1)
		for k, row := range g.rows {
			g.rows[k] = slices.Delete(row, c, c+1)
		}
	}
}

func (g *grid) sheet() workbook.Sheet {
	g.dropEmptyColumns()
	return workbook.Sheet{Name: g.name, Headings: g.headings, Rows: slices.Values(g.rows)}
}

func (g *grid) writeCSV(w io.Writer) error {
	g.dropEmptyColumns()
	records := [][]string{g.headings}
	for _, row := range g.rows {
		records = append(records, csvRecord(row))
	}
	return csv.NewWriter(w).WriteAll(records)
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

// optional returns a number's cell, which is empty for nil.
func optional[T any](x *T) any {
	if x == nil {
		return nil
	}
	return *x
}

// nonZero returns a cell that is empty for 0 or "".
func nonZero[T comparable](x T) any {
	var zero T
	if x == zero {
		return nil
	}
	return x
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// nameList joins names as the flag --open takes them.
func nameList(names []string) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{names}) // a Builder cannot fail
	return strings.TrimSuffix(line.String(), "\n")
}
