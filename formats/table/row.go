package table

import "uflh/formats/internal/xlsx"

type cell struct {
	text    string
	numeric bool // a workbook holds it as a number, so its point is a decimal point
	spanned bool // it repeats the cell to its left, with which it is merged
	flaw    xlsx.Flaw
}

type row struct {
	number int // as a spreadsheet shows it
	cells  []cell
}

func (r row) at(column int) cell {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return cell{}
}

// filled returns the columns from the first cell that is not empty to the last.
func (r row) filled() (from, to int) {
	to = len(r.cells)
	for to > 0 && r.cells[to-1].text == "" {
		to--
	}
	for from < to && r.cells[from].text == "" {
		from++
	}
	return from, to
}

// rowSource gives a file's rows, then io.EOF. Cells last until the next call.
type rowSource interface{ next() (row, error) }
