package formats

import (
	"slices"

	"uflh/formats/internal/scan"
)

// transposer turns a row for each site into a row for each customer without
// holding both. It trusts the header's size once a quarter of the rows have come.
type transposer struct {
	sites, customers int
	byCustomer       []float64
	done             int         // sites in byCustomer
	waiting, spare   [][]float64 // sites' rows
}

// readRow reads the next site's row, and returns how many of its numbers there were.
func (t *transposer) readRow(s *scan.Scanner) int {
	var row []float64
	if last := len(t.spare) - 1; last >= 0 {
		row, t.spare = t.spare[last][:0], t.spare[:last]
	}
	row = s.Append(row, t.customers)
	if len(row) == t.customers {
		t.add(row)
	}
	return len(row)
}

// column returns customer j's numbers, once all rows have been read.
func (t *transposer) column(j int) []float64 { return t.byCustomer[j*t.sites:][:t.sites] }

func (t *transposer) columns() [][]float64 {
	columns := make([][]float64, t.customers)
	for j := range columns {
		columns[j] = t.column(j)
	}
	return columns
}

func (t *transposer) add(row []float64) {
	const batch = 32 // rows moved together, so that writes fill whole cache lines
	t.waiting = append(t.waiting, row)
	come := t.done + len(t.waiting)
	if come < t.sites && (come < t.sites/4 || len(t.waiting) < batch) {
		return
	}
	if t.byCustomer == nil {
		t.byCustomer = make([]float64, t.sites*t.customers)
	}
	for rows := range slices.Chunk(t.waiting, batch) {
		t.move(rows)
	}
	t.spare = append(t.spare, t.waiting[:min(batch, len(t.waiting))]...)
	t.waiting = nil
}

func (t *transposer) move(rows [][]float64) {
	for j := range t.customers {
		costs := t.column(j)[t.done:][:len(rows)]
		for k, row := range rows {
			costs[k] = row[j]
		}
	}
	t.done += len(rows)
}

// readSiteRow reads site i's cost for each customer.
func (p *parser) readSiteRow(matrix *transposer, i int) {
	if read := matrix.readRow(p.Scanner); read < p.customers {
		p.ExpectedNumber("the cost of customer %d of %d for site %d of %d", read+1, p.customers, i+1, p.sites)
	}
}
