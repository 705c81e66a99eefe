package xlsx

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

const maxSheetColumns = 16384 // as in Excel

// Cell is a cell as a spreadsheet would show it, but with all of a number's digits.
type Cell struct {
	Text    string
	Numeric bool // it is held as a number
}

// Row is a row up to its last cell that is not empty.
type Row struct {
	Number int // counted from 1
	Cells  []Cell
}

// Sheet gives a sheet's rows.
type Sheet struct {
	book *Workbook
	part *part
	row  Row
}

// Rows opens the sheet with one of the workbook's titles.
func (book *Workbook) Rows(title string) (*Sheet, error) {
	p, err := book.open(book.parts[title], maxPartBytes)
	return &Sheet{book: book, part: p}, err
}

// Next returns the next row, and after the last io.EOF. Cells last until the next call.
func (w *Sheet) Next() (Row, error) {
	w.row.Number++
	w.row.Cells = w.row.Cells[:0]
	for column := -1; ; {
		token, err := w.part.token()
		switch tag := token.(type) {
		case xml.EndElement:
			if tag.Name.Local == "row" {
				return w.row, nil
			}
		case xml.StartElement:
			switch tag.Name.Local {
			case "row":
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
	text, uncomputed, err := w.part.content()
	c := Cell{Text: w.book.tidy(text)}
	switch {
	case err != nil:
		return err
	case uncomputed && kind != "str":
		return fmt.Errorf("the formula in column %d has no stored value; open the workbook in a spreadsheet and save it", column+1)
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
			c = w.book.style(styleID).show(value)
		}
	}
	w.row.Cells = append(append(w.row.Cells, make([]Cell, column-len(w.row.Cells))...), c)
	return nil
}

// style is what matters of a number format: postcodes are padded with zeros, and
// a spreadsheet may have made a date of "1.5".
type style struct {
	digits int
	date   bool
}

func (st style) show(value float64) Cell {
	switch {
	case st.date && math.Abs(value) < 1e6:
		return Cell{Text: time.Date(1899, time.December, 30+int(value), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)}
	case st.digits > 1 && value == math.Trunc(value):
		return Cell{Text: fmt.Sprintf("%0*.0f", st.digits, value), Numeric: true}
	}
	return Cell{Text: strconv.FormatFloat(value, 'f', -1, 64), Numeric: true}
}

func (book *Workbook) style(id string) style {
	if k, err := strconv.Atoi(id); err == nil && k >= 0 && k < len(book.styles) {
		return book.styles[k]
	}
	return style{}
}

func (book *Workbook) readStyles(name string) error {
	if name == "" {
		return nil
	}
	date := style{date: true}
	formats := map[string]style{"14": date, "15": date, "16": date, "17": date, "22": date}
	var section string
	return book.eachTag(name, maxIndexBytes, func(p *part, tag xml.StartElement) error {
		switch id := attribute(tag, "numFmtId"); {
		case p.depth == 2:
			section = tag.Name.Local
		case section == "cellXfs" && tag.Name.Local == "xf":
			book.styles = append(book.styles, formats[id])
		case section == "numFmts":
			code := strings.ToLower(attribute(tag, "formatCode"))
			if len(code) < 40 && strings.Trim(code, "0") == "" {
				formats[id] = style{digits: len(code)}
			} else if strings.Contains(code, "yy") || strings.Contains(code, "mmm") {
				formats[id] = date
			}
		}
		return nil
	})
}
