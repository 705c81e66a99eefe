package lu

import (
	"math"
	"slices"
)

const (
	threshold  = 0.1  // a pivot is at least this share of the largest in its column
	leastPivot = 1e-7 // a column with nothing larger depends on the others
)

// elimination is the part of the matrix that has no pivot yet.
type elimination struct {
	rows    [][]Term
	columns [][]int32 // the rows that hold each

	singles  []int32   // rows that had one term when last changed
	byCount  [][]int32 // columns, by their length when last changed
	shortest int       // no list of byCount before this holds any

	rowSlot, columnSlot []int32
	place               []int32 // by column: where the pivot row holds it, or -1
	met                 []bool  // by term of the pivot row
}

// Factor starts afresh from a matrix whose row r has ones in the columns
// ones[start[r]:start[r+1]]. It returns the slot of each row and column, or -1 for
// those left out of the basis. Both are valid until the next call.
func (b *Basis) Factor(columns int, start, ones []int32) (rowSlot, columnSlot []int32) {
	e := &b.elimination
	e.load(columns, start, ones)
	b.lowerByColumn.reset()
	b.upperByRow.reset()
	b.terms.reset()
	b.inversePivot, b.updates = b.inversePivot[:0], b.updates[:0]
	for row, column := e.choose(); row >= 0; row, column = e.choose() {
		b.eliminate(row, column)
	}
	b.size = len(b.inversePivot)
	b.lowerByColumn.renumber(e.rowSlot)
	b.upperByRow.renumber(e.columnSlot)
	b.lowerByRow.transpose(&b.lowerByColumn)
	b.upperByColumn.transpose(&b.upperByRow)
	return e.rowSlot, e.columnSlot
}

func (e *elimination) load(columns int, start, ones []int32) {
	rows := len(start) - 1
	e.rows, e.columns, e.byCount = emptied(e.rows, rows), emptied(e.columns, columns), emptied(e.byCount, rows+1)
	e.rowSlot, e.columnSlot = filled(e.rowSlot, rows, -1), filled(e.columnSlot, columns, -1)
	e.place = filled(e.place, columns, -1)
	e.singles, e.shortest = e.singles[:0], 0
	for r := range int32(rows) {
		for _, c := range ones[start[r]:start[r+1]] {
			e.rows[r], e.columns[c] = append(e.rows[r], Term{c, 1}), append(e.columns[c], r)
		}
		if len(e.rows[r]) == 1 {
			e.singles = append(e.singles, r)
		}
	}
	for c := range int32(columns) {
		e.file(c)
	}
}

func (e *elimination) file(column int32) {
	count := len(e.columns[column])
	e.byCount[count], e.shortest = append(e.byCount[count], column), min(e.shortest, count)
}

// choose returns the next pivot, or -1: a row with one term, or else the shortest
// row of the shortest column.
func (e *elimination) choose() (row, column int32) {
	for len(e.singles) > 0 {
		row, e.singles = e.singles[len(e.singles)-1], e.singles[:len(e.singles)-1]
		if terms := e.rows[row]; len(terms) == 1 && math.Abs(terms[0].Value) > threshold {
			return row, terms[0].At
		}
	}
	for e.shortest < len(e.byCount) {
		filed := e.byCount[e.shortest]
		if len(filed) == 0 {
			e.shortest++
			continue
		}
		column, e.byCount[e.shortest] = filed[len(filed)-1], filed[:len(filed)-1]
		if len(e.columns[column]) == e.shortest {
			row = e.pivotRow(column)
			if row >= 0 {
				return row, column
			}
		}
	}
	return -1, -1
}

func (e *elimination) pivotRow(column int32) int32 {
	size := func(r int32) float64 { return math.Abs(e.rows[r][find(e.rows[r], column)].Value) }
	best, largest := int32(-1), 0.0
	for _, r := range e.columns[column] {
		largest = max(largest, size(r))
	}
	for _, r := range e.columns[column] {
		if (best < 0 || len(e.rows[r]) < len(e.rows[best])) && size(r) >= max(threshold*largest, leastPivot) {
			best = r
		}
	}
	return best
}

func find(terms []Term, at int32) int {
	return slices.IndexFunc(terms, func(t Term) bool { return t.At == at })
}

// take removes a column's term from a row, and returns its value.
func (e *elimination) take(row, column int32) float64 {
	terms := e.rows[row]
	k, last := find(terms, column), len(terms)-1
	value := terms[k].Value
	terms[k], e.rows[row] = terms[last], terms[:last]
	return value
}

func (e *elimination) unlist(row, column int32) {
	rows := e.columns[column]
	rows[slices.Index(rows, row)], e.columns[column] = rows[len(rows)-1], rows[:len(rows)-1]
}

func (b *Basis) eliminate(row, column int32) {
	e, slot := &b.elimination, int32(len(b.inversePivot))
	e.rowSlot[row], e.columnSlot[column] = slot, slot
	inverse := 1 / e.take(row, column)
	b.inversePivot = append(b.inversePivot, inverse)
	terms := e.rows[row]
	e.met = filled(e.met, len(terms), false)
	for k, t := range terms {
		b.upperByRow.add(t.At, t.Value)
		e.place[t.At] = int32(k)
		e.unlist(row, t.At)
	}
	for _, r := range e.columns[column] {
		if r != row {
			times := e.take(r, column) * inverse
			b.lowerByColumn.add(r, times)
			e.subtract(r, times, terms)
		}
	}
	for _, t := range terms {
		e.place[t.At] = -1
		e.file(t.At)
	}
	e.rows[row], e.columns[column] = terms[:0], e.columns[column][:0]
	b.upperByRow.end()
	b.lowerByColumn.end()
}

// subtract takes a multiple of the pivot row from a row.
func (e *elimination) subtract(row int32, times float64, pivotRow []Term) {
	kept := e.rows[row][:0]
	for _, t := range e.rows[row] {
		if k := e.place[t.At]; k >= 0 {
			e.met[k] = true
			t.Value -= times * pivotRow[k].Value
			if math.Abs(t.Value) <= Tiny {
				e.unlist(row, t.At)
				continue
			}
		}
		kept = append(kept, t)
	}
	for k, t := range pivotRow {
		if !e.met[k] {
			kept, e.columns[t.At] = append(kept, Term{t.At, -times * t.Value}), append(e.columns[t.At], row)
		}
		e.met[k] = false
	}
	e.rows[row] = kept
	if len(kept) == 1 {
		e.singles = append(e.singles, row)
	}
}
