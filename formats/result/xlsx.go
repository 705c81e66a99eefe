package result

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"uflh/eval"
	"uflh/formats/internal/xlsx"
	"uflh/formats/result/internal/workbook"
	"uflh/instance"
)

const (
	customerSheet = "Customers"
	siteSheet     = "Sites"
	summarySheet  = "Summary"
)

func fitsWorkbook(in *instance.Instance) error {
	if in.Customers() > workbook.MaxRows {
		return fmt.Errorf("a sheet has room for %d customers, not %d: write CSV instead", workbook.MaxRows, in.Customers())
	}
	return nil
}

type cells = workbook.Row

func writeXLSX(ctx context.Context, w io.Writer, doc *Document, in *instance.Instance, plan *eval.Plan) error {
	siteHeadings := []string{"site", "open", "fixed_cost", "customers", "demand", "service_cost"}
	capacities := map[string]any{}
	if doc.Capacity != nil {
		siteHeadings = append(siteHeadings, "capacity")
		for _, l := range doc.Capacity.Loads {
			capacities[l.Site] = optional(l.Capacity)
		}
	}
	return workbook.Write(ctx, w,
		workbook.Sheet{Name: customerSheet, Headings: customerHeadings, Rows: customerCells(in, plan)},
		workbook.Sheet{Name: siteSheet, Headings: siteHeadings, Rows: siteCells(in, plan, capacities)},
		workbook.Sheet{Name: summarySheet, Headings: []string{"figure", "value"}, Rows: summaryCells(doc)})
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

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// optional returns a number's cell, which is empty for nil.
func optional(x *float64) any {
	if x == nil {
		return nil
	}
	return *x
}

func siteCells(in *instance.Instance, plan *eval.Plan, capacities map[string]any) iter.Seq[cells] {
	return func(yield func(cells) bool) {
		for _, site := range describeSites(in, plan) {
			if !yield(cells{site.Name, yesOrNo(site.open), site.FixedCost, site.customers, site.demand, site.serviceCost, capacities[site.Name]}) {
				return
			}
		}
	}
}

func summaryCells(doc *Document) iter.Seq[cells] {
	return func(yield func(cells) bool) {
		figure := func(name string, value *float64) bool { return value == nil || yield(cells{name, *value}) }
		_ = yield(cells{"status", string(doc.Status)}) &&
			figure("profit", doc.Profit) && figure("cost", doc.Cost) && figure("fixed_cost", doc.FixedCost) &&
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
