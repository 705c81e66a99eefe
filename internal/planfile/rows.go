package planfile

import (
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/planfile/workbook"
)

// figures is what the tables and the map say about a customer or a site.
type figures struct {
	Kind      string   `json:"kind"` // on the map: "site", "customer" or "link"
	Name      string   `json:"name"` // for a link, its customer's
	Open      *bool    `json:"open,omitempty"`
	FixedCost *float64 `json:"fixed_cost,omitempty"`
	Customers *int     `json:"customers,omitempty"`
	Site      string   `json:"site,omitempty"`   // "" where the customer goes unserved
	Choice    int      `json:"choice,omitempty"` // that site's place on its list, from 1
	Cost      float64  `json:"cost"`             // of service, or of going unserved
	Demand    float64  `json:"demand"`
}

func siteName(in *instance.Instance, site int) string {
	if site == eval.Unserved {
		return ""
	}
	return in.Site(site).Name
}

func describeCustomer(in *instance.Instance, plan *eval.Plan, j int) figures {
	f := figures{Kind: "customer", Name: in.Customer(j).Name, Cost: in.UnservedCost(j), Demand: in.Demand(j)}
	if site := plan.Assignment[j]; site != eval.Unserved {
		rank, cost := in.Rank(j, site)
		f.Site, f.Choice, f.Cost = in.Site(site).Name, rank+1, cost
	}
	return f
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
			row := cells{c.Name, nonZero(c.Site), nonZero(c.Choice), c.Cost, c.Demand}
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

func describeSites(in *instance.Instance, plan *eval.Plan) []figures {
	sites, isOpen := make([]figures, in.Sites()), make([]bool, in.Sites())
	for i := range sites {
		sites[i] = figures{Kind: "site", Name: in.Site(i).Name, Open: &isOpen[i], Customers: new(0)}
		sites[i].FixedCost = new(in.Site(i).FixedCost)
	}
	for _, i := range plan.Open {
		isOpen[i] = true
	}
	open := in.Among(isOpen)
	for j, i := range plan.Assignment {
		if i != eval.Unserved {
			_, cost := open.First(j)
			*sites[i].Customers++
			sites[i].Demand += in.Demand(j)
			sites[i].Cost += cost
		}
	}
	return sites
}
