package explain

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"uflh"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/run"
)

// What a page shows at most, so that it stays quick to write and to open.
const (
	mostOpenRows   = 2000
	mostClosedRows = 10
	mostNames      = 20_000    // of customers, over all sites
	mostWorkedOut  = 3_000_000 // entries of lists from coordinates
)

// Report is what [WriteHTML] shows.
type Report struct {
	Title    string
	Instance *instance.Instance
	Result   uflh.Result    // must have a plan
	History  []run.Progress // for the plot of cost and bound; may be nil
	Price    *Price         // nil where there was no time for it

	// Description, from [result.Describe], adds warnings, profit, travel and loads. It may be nil.
	Description *result.Document

	Settings []string // what shapes the problem and is no rule, such as "rate 0.5"
	Products bool     // the sites are products

	// Distance is that of [formats.Input], for the travel in other plans than the result's. It may be nil.
	Distance func(customer, site int) float64
}

// WriteHTML writes the report as one page, which needs no network. Only the zoom of
// its map needs scripts.
func WriteHTML(w io.Writer, report Report) error {
	if report.Result.Plan == nil {
		return errors.New("there is no plan to report")
	}
	report.Description = cmp.Or(report.Description, &result.Document{})
	words := terms{money(report.Result.Plan.Cost), report.Description.Profit != nil}
	return render(w, "plan.html", words, newPage(report, words))
}

// page is a report, worked out for the template.
type page struct {
	Report
	Plan *eval.Plan

	Verdict, Served string
	Warnings        []string
	HasDemand       bool
	Costs, Choices  []bar
	ChoiceStride    int // Choices is from one customer in so many
	Travel          *travelView
	Capacity        *capacityView
	Map             *mapView
	Plot            *chart

	Open, Closed []siteRow
	OpenOnly     bool // closed sites are not priced
	MoreOpen     int
	Unserved     names
	Classical    *comparison
}

type siteRow struct {
	Site
	Name, Colour string
	FixedCost    float64
	Names        names
	Load         result.Load // the zero value without capacities
	Obstacle     string      // why the site cannot be closed, or opened, alone
	SwapWith     string
}

// names is a list that may be cut short.
type names struct {
	Text string
	More int
}

func newPage(report Report, words terms) *page {
	in, plan, doc := report.Instance, report.Result.Plan, report.Description
	// Lists that are not stored would have to be worked out as far as their first open site.
	toWorkOut := (in.Entries() - in.StoredEntries()) / (len(plan.Open) + 1)
	p := &page{
		Report: report, Plan: plan, OpenOnly: toWorkOut > mostWorkedOut, ChoiceStride: 1 + toWorkOut/mostWorkedOut,
		Verdict: verdict(report.Result, words, ""), Warnings: shortened(doc.Warnings), HasDemand: in.Customer(0).Demand != nil,
		Costs: costBars(plan, words), Served: served(result.UnservedOf(in, plan)),
		Travel: newTravelView(doc.Travel), Capacity: newCapacityView(doc.Capacity),
		Plot: newHistory(report.History, report.Result, words), Classical: compare(in, plan, report.Price, words),
	}
	sites, customers, loads := explainSites(in, plan, p.OpenOnly), customersBySite(in, plan), loadsBySite(doc.Capacity)
	shown := show(in, plan, func(i int) float64 { return sites[i].Demand }, shownPlan{})
	open := shown.ranked
	p.Map, p.Choices = newMapView(in, []shownPlan{shown}, 0), choiceBars(in, plan, p.ChoiceStride)
	customerNames := func(site int) names {
		most := math.MaxInt
		if in.Customers() > mostNames {
			most = max(mostNames/(len(open)+1), 5)
		}
		return listNames(customers[site], most, func(j int) string { return in.Customer(j).Name })
	}
	p.Unserved, p.MoreOpen = customerNames(eval.Unserved), max(len(open)-mostOpenRows, 0)
	for _, i := range open[:len(open)-p.MoreOpen] {
		row := newSiteRow(in, sites, i)
		row.Colour, row.Names, row.Load = palette[shown.colours[i]], customerNames(i), loads[row.Name]
		p.Open = append(p.Open, row)
	}
	closed := bestClosed(sites)
	for _, i := range closed[:min(len(closed), mostClosedRows)] {
		p.Closed = append(p.Closed, newSiteRow(in, sites, i))
	}
	return p
}

func newSiteRow(in *instance.Instance, sites []Site, i int) siteRow {
	row := siteRow{Site: sites[i], Name: in.Site(i).Name, FixedCost: in.Site(i).FixedCost}
	switch {
	case row.Allowed:
	case in.Site(i).State == instance.ForcedOpen:
		row.Obstacle = "it is forced open"
	case row.Open:
		row.Obstacle = fmt.Sprintf("at least %d must be open", in.MinOpen())
	default:
		row.Obstacle = fmt.Sprintf("at most %d may be open", in.MaxOpen())
	}
	if row.Swap != nil {
		row.SwapWith = in.Site(row.Swap.With).Name
	}
	return row
}

func listNames(numbers []int, most int, name func(int) string) names {
	texts := make([]string, min(len(numbers), most))
	for k := range texts {
		texts[k] = name(numbers[k])
	}
	return names{Text: strings.Join(texts, " · "), More: len(numbers) - len(texts)}
}
