package planfile

import (
	"encoding/csv"
	"io"
	"strconv"

	"uflh/internal/formula"
	"uflh/internal/planfile/workbook"
)

// writeCSV writes a sheet, with each text safe from being run as a formula.
func writeCSV(w io.Writer, sheet workbook.Sheet) error {
	out := csv.NewWriter(w)
	_ = out.Write(sheet.Headings) // out keeps its first error
	for row := range sheet.Rows {
		record := make([]string, len(row))
		for c, cell := range row {
			switch cell := cell.(type) {
			case string:
				record[c] = formula.Guard(cell)
			case float64:
				record[c] = strconv.FormatFloat(cell, 'f', -1, 64)
			case int:
				record[c] = strconv.Itoa(cell)
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}
