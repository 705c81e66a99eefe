package result

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/xuri/excelize/v2"

	"uflh/eval"
	"uflh/instance"
)

const (
	customerSheet = "Customers"
	siteSheet     = "Sites"
	summarySheet  = "Summary"
)

func fitsWorkbook(in *instance.Instance) error {
	if in.Customers() >= excelize.TotalRows {
		return fmt.Errorf("a sheet has room for %d customers, not %d: write CSV instead", excelize.TotalRows-1, in.Customers())
	}
	return nil
}

// cells is a row of strings and numbers. A string is stored as text, so it is
// never read as a formula or a number; nil leaves the cell empty.
type cells = []any

func writeXLSX(ctx context.Context, w io.Writer, doc *Document, in *instance.Instance, plan *eval.Plan) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName(book.GetSheetName(0), customerSheet); err != nil {
		return err
	}
	if err := writeSheet(ctx, book, customerSheet, customerHeadings, customerCells(in, plan)); err != nil {
		return err
	}
	siteHeadings := []string{"site", "open", "fixed_cost", "customers", "demand", "service_cost"}
	if err := writeSheet(ctx, book, siteSheet, siteHeadings, siteCells(in, plan)); err != nil {
		return err
	}
	if err := writeSheet(ctx, book, summarySheet, []string{"figure", "value"}, summaryCells(doc)); err != nil {
		return err
	}
	return book.Write(w)
}

func writeSheet(ctx context.Context, book *excelize.File, name string, headings []string, rows iter.Seq[cells]) error {
	_, errSheet := book.NewSheet(name)
	bold, errStyle := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	sheet, errStream := book.NewStreamWriter(name)
	if err := errors.Join(errSheet, errStyle, errStream); err != nil {
		return err
	}
	var header cells
	for _, heading := range headings {
		header = append(header, excelize.Cell{StyleID: bold, Value: heading})
	}
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if err := errors.Join(sheet.SetColWidth(1, len(header), 18), sheet.SetPanes(frozen), sheet.SetRow("A1", header)); err != nil {
		return err
	}
	number := 1
	for row := range rows {
		number++
		if err := errors.Join(ctx.Err(), sheet.SetRow(fmt.Sprint("A", number), row)); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

func customerCells(in *instance.Instance, plan *eval.Plan) iter.Seq[cells] {
	return func(yield func(cells) bool) {
		for j, site := range plan.Assignment {
			customer := describeCustomer(in, plan, j)
			row := cells{customer.name, customer.site, customer.choice, customer.cost, customer.demand}
			if site == eval.Unserved {
				row[1], row[2] = nil, nil
			}
			if !yield(row) {
				return
			}
		}
	}
}

func siteCells(in *instance.Instance, plan *eval.Plan) iter.Seq[cells] {
	return func(yield func(cells) bool) {
		for _, site := range describeSites(in, plan) {
			open := "no"
			if site.open {
				open = "yes"
			}
			if !yield(cells{site.Name, open, site.FixedCost, site.customers, site.demand, site.serviceCost}) {
				return
			}
		}
	}
}

func summaryCells(doc *Document) iter.Seq[cells] {
	return func(yield func(cells) bool) {
		figure := func(name string, value *float64) bool { return value == nil || yield(cells{name, *value}) }
		_ = yield(cells{"status", string(doc.Status)}) &&
			figure("cost", doc.Cost) && figure("fixed_cost", doc.FixedCost) &&
			figure("service_cost", doc.ServiceCost) && figure("unserved_cost", doc.UnservedCost) &&
			doc.Proof != nil && figure("lower_bound", doc.LowerBound) && figure("gap", doc.Gap)
	}
}

func openInXLSX(data []byte) (open Texts, err error) {
	defer func() {
		if recover() != nil { // excelize trusts some of the indexes in a file
			open, err = nil, errors.New("the workbook is damaged")
		}
	}()
	// Excelize unpacks large sheets and their texts to disk, and all else to memory.
	const partLimit = 8 << 20
	if archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err == nil {
		for _, part := range archive.File {
			onDisk := strings.HasPrefix(part.Name, "xl/worksheets/sheet") || part.Name == "xl/sharedStrings.xml"
			if size := part.UncompressedSize64; size > partLimit && (!onDisk || size/100 > part.CompressedSize64) {
				return nil, fmt.Errorf("the workbook expands too far: %.60q would take %d MB", part.Name, size>>20)
			}
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: 3 * MaxBytes, UnzipXMLSizeLimit: partLimit, RawCellValue: true})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or too large: %w", err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	rows, err := book.Rows(siteSheet)
	if err != nil {
		return nil, errNotAResult
	}
	defer func() { _ = rows.Close() }() // it only repeats the errors of reading
	open = Texts{}
	for number := 1; rows.Next(); number++ {
		switch row, err := rows.Columns(); {
		case err != nil:
			return nil, err
		case number == 1 && (len(row) < 2 || row[0] != "site" || row[1] != "open"):
			return nil, errNotAResult
		case number > instance.MaxSites+1:
			return nil, errTooManySites
		case number == 1 || len(row) == 0:
		case len(row) < 2 || row[1] != "yes" && row[1] != "no":
			return nil, fmt.Errorf(`sheet %s, row %d: "open" must be yes or no`, siteSheet, number)
		case row[1] == "yes":
			open = append(open, row[0])
		}
	}
	return open, rows.Error()
}
