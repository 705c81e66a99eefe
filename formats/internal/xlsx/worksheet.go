package xlsx

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"uflh/formats/internal/grid"
)

const maxSheetColumns = 16384 // as in Excel

// Sheet gives a sheet's rows.
type Sheet struct {
	Hidden int // how many of those so far are hidden, by a filter or by hand

	book   *Workbook
	part   *part
	row    grid.Row
	survey // its merges are those yet to come
	open   []merge
}

// Rows opens the sheet with one of the workbook's titles. A fault shows with the first row.
func (book *Workbook) Rows(title string) *Sheet {
	w := book.rowsOf(title)
	w.part.fault = w.skim(book.open(book.parts[title], maxPartBytes))
	return w
}

// rowsOf is [Workbook.Rows] without a survey, and so without merged cells.
func (book *Workbook) rowsOf(title string) *Sheet {
	return &Sheet{book: book, part: book.open(book.parts[title], maxPartBytes)}
}

// Next returns the next row, and after the last io.EOF. Cells last until the next call.
func (w *Sheet) Next() (grid.Row, error) {
	w.row.Number++
	w.row.Cells = w.row.Cells[:0]
	for column, hidden := -1, false; ; {
		token, err := w.part.token()
		switch tag := token.(type) {
		case xml.EndElement:
			if tag.Name.Local == "row" {
				err := w.fillMerges()
				if hidden && len(w.row.Cells) > 0 {
					w.Hidden++
				}
				return w.row, err
			}
		case xml.StartElement:
			switch tag.Name.Local {
			case "row":
				hidden = isTrue(attribute(tag, "hidden"))
				if number, err := strconv.ParseInt(attribute(tag, "r"), 10, 31); err == nil {
					w.row.Number = int(number)
				}
			case "c":
				column = columnOf(attribute(tag, "r"), column+1)
				err = w.readCell(tag, column)
			}
		}
		if err != nil {
			return w.row, err
		}
	}
}

// columnOf returns the column of a reference such as "AB7", counted from 0.
func columnOf(reference string, otherwise int) int {
	column := 0
	for _, letter := range reference {
		if letter < 'A' || letter > 'Z' || column > maxSheetColumns {
			break
		}
		column = column*26 + int(letter-'A') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column - 1
}

func (w *Sheet) readCell(tag xml.StartElement, column int) error {
	kind, styleID := attribute(tag, "t"), attribute(tag, "s")
	content, err := w.part.content()
	c := grid.Cell{Text: w.book.tidy(content.text)}
	if content.formula {
		c.Flaw = w.flawOf(content, kind)
	}
	if c.Flaw == grid.Uncomputed {
		c.Text, kind = "=…", "str"
	}
	switch {
	case err != nil:
		return err
	case c.Text == "":
		return nil
	case column >= maxSheetColumns || column < len(w.row.Cells):
		return fmt.Errorf("the workbook is damaged: a cell claims column %d", column+1)
	case kind == "s":
		k, err := strconv.Atoi(c.Text)
		if err != nil || k < 0 || k >= len(w.book.strings) {
			return fmt.Errorf("the workbook is damaged: it has no text number %.20q", c.Text)
		}
		c.Text = w.book.strings[k]
	case kind == "b":
		c.Text = strconv.FormatBool(c.Text != "0")
	case kind == "" || kind == "n":
		if value, err := strconv.ParseFloat(c.Text, 64); err == nil {
			shown := w.book.format(styleID).show(value)
			c.Text, c.Numeric = shown.Text, shown.Numeric
		}
	}
	w.row.Cells = append(append(w.row.Cells, make([]grid.Cell, column-len(w.row.Cells))...), c)
	return nil
}

// flawOf judges a formula's stored value. Libraries that write formulas cannot compute
// them: they store nothing, or store 0 and ask for all to be computed on opening.
func (w *Sheet) flawOf(formula content, kind string) grid.Flaw {
	zero, asked, none := strings.Trim(formula.text, "0.") == "", w.book.computeOnLoad, w.computed == 0
	switch {
	case !formula.stored, formula.text == "" && kind != "str", zero && asked && none:
		return grid.Uncomputed
	case zero && formula.text != "" && kind != "s" && (asked || none && w.formulas > 1):
		return grid.DoubtfulZero
	}
	return 0
}
