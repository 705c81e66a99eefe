package result

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/xuri/excelize/v2"

	"uflh/eval"
	"uflh/formats/internal/xlsx"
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
	book.SetZipWriter(quickZip)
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

// quickZip gives up some compression for time, which a large workbook needs under a time limit.
func quickZip(w io.Writer) excelize.ZipWriter {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	return archive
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

func openInXLSX(data []byte) (Texts, error) {
	book, err := xlsx.Open(context.Background(), bytes.NewReader(data), func(name string) string { return name })
	switch {
	case err != nil:
		return nil, err
	case book.Unpacked > 3*maxBytes:
		return nil, fmt.Errorf("the workbook expands too far: it would take %d MB", book.Unpacked>>20)
	case !slices.Contains(book.Titles, siteSheet):
		return nil, errNotAResult
	}
	sheet, err := book.Rows(siteSheet)
	if err != nil {
		return nil, err
	}
	open := Texts{}
	for count := 1; ; count++ {
		row, err := sheet.Next()
		switch cells := row.Cells; {
		case errors.Is(err, io.EOF):
			return open, nil
		case err != nil:
			return nil, fmt.Errorf("sheet %s, row %d: %w", siteSheet, row.Number, err)
		case count == 1 && (len(cells) < 2 || cells[0].Text != "site" || cells[1].Text != "open"):
			return nil, errNotAResult
		case count > instance.MaxSites+1:
			return nil, errTooManySites
		case count == 1 || len(cells) == 0:
		case len(cells) < 2 || cells[1].Text != "yes" && cells[1].Text != "no":
			return nil, fmt.Errorf(`sheet %s, row %d: "open" must be yes or no`, siteSheet, row.Number)
		case cells[1].Text == "yes":
			open = append(open, cells[0].Text)
		}
	}
}
