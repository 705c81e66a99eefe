package planfile

import (
	"uflh/eval"
	"uflh/instance"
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

func (r customerRow) cells() cells {
	return cells{r.name, nonZero(r.site), nonZero(r.choice), r.cost, r.demand}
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
