package planfile

import (
	"encoding/csv"
	"slices"
	"strings"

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

func (g *grid) sheet() workbook.Sheet {
	for c := len(g.headings) - 1; c >= g.always; c-- {
		if slices.ContainsFunc(g.rows, func(row cells) bool { return row[c] != nil }) {
			continue
		}
		g.headings = slices.Delete(g.headings, c, c+1)
		for k, row := range g.rows {
			g.rows[k] = slices.Delete(row, c, c+1)
		}
	}
	return workbook.Sheet{Name: g.name, Headings: g.headings, Rows: slices.Values(g.rows)}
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
