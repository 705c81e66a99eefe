package planfile

import (
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/planfile/workbook"
)

// customerRow is what the tables and the map say about a customer.
type customerRow struct {
	name   string
	site   string  // "" where it goes unserved
	choice int     // the site's place on its list, from 1; 0 where it goes unserved
	cost   float64 // its service cost, or its unserved cost
	demand float64
}

func siteName(in *instance.Instance, site int) string {
	if site == eval.Unserved {
		return ""
	}
	return in.Site(site).Name
}

func describeCustomer(in *instance.Instance, plan *eval.Plan, j int) customerRow {
	site := plan.Assignment[j]
	row := customerRow{name: in.Customer(j).Name, site: siteName(in, site),
		cost: in.UnservedCost(j), demand: in.Demand(j)}
	if site != eval.Unserved {
		rank, cost := in.Rank(j, site)
		row.choice, row.cost = rank+1, cost
	}
	return row
}

// customersSheet has a row for each customer, beside today's plan if there is one, and then a row with no
// customer for each idle site.
func customersSheet(in *instance.Instance, plan, today *eval.Plan, idle []int) workbook.Sheet {
	sheet := workbook.Sheet{Name: "Customers", Headings: []string{"customer", "site", "choice", "cost", "demand"}}
	if today != nil {
		sheet.Headings = append(sheet.Headings, "baseline_site", "moved")
	}
	sheet.Rows = func(yield func(cells) bool) {
		for j, site := range plan.Assignment {
			c := describeCustomer(in, plan, j)
			row := cells{c.name, nonZero(c.site), nonZero(c.choice), c.cost, c.demand}
			if today != nil {
				row = append(row, nonZero(siteName(in, today.Assignment[j])), yesOrNo(today.Assignment[j] != site))
			}
			if !yield(row) {
				return
			}
		}
		for _, i := range idle {
			if !yield(cells{nil, in.Site(i).Name, nil, 0, 0}) {
				return
			}
		}
	}
	return sheet
}

// idleSites returns the open sites that nobody chose, without which a CSV file would not hold the whole plan.
func idleSites(plan *eval.Plan) []int {
	chosen := map[int]bool{}
	for _, site := range plan.Assignment {
		chosen[site] = true
	}
	return slices.DeleteFunc(slices.Clone(plan.Open), func(i int) bool { return chosen[i] })
}

// siteRow is what the tables and the map say about a site.
type siteRow struct {
	instance.Site
	open        bool
	customers   int
	demand      float64
	serviceCost float64
}

func describeSites(in *instance.Instance, plan *eval.Plan) []siteRow {
	rows := make([]siteRow, in.Sites())
	for i := range rows {
		rows[i].Site = in.Site(i)
	}
	isOpen := make([]bool, in.Sites())
	for _, i := range plan.Open {
		rows[i].open, isOpen[i] = true, true
	}
	open := in.Among(isOpen)
	for j, i := range plan.Assignment {
		if i != eval.Unserved {
			_, cost := open.First(j)
			rows[i].customers++
			rows[i].demand += in.Demand(j)
			rows[i].serviceCost += cost
		}
	}
	return rows
}
