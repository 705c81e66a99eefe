package explain

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// What a page shows at most, so that it stays quick to write and to open.
const (
	mostOpenRows   = 2000
	mostClosedRows = 10
	mostNames      = 20_000 // of customers, over all sites
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
)

// Report is what [WriteHTML] shows.
type Report struct {
	Title    string
	Instance *instance.Instance
	Result   uflh.Result    // must have a plan
	History  []run.Progress // for the plot of cost and bound; may be nil
	Price    *Price         // nil where there was no time for it
}

// WriteHTML writes the report as one page, which needs no network and no scripts.
func WriteHTML(w io.Writer, report Report) error {
	if report.Result.Plan == nil {
		return errors.New("there is no plan to report")
	}
	total := money(report.Result.Plan.Cost)
	t, err := template.New("page").Funcs(template.FuncMap{
		"number": number, "money": total.spell, "signed": total.signed, "count": count, "share": share, "plural": plural,
	}).Parse(pageHTML)
	if err != nil {
		return err
	}
	return t.Execute(w, newPage(report))
}

// page is a report, worked out for the template.
type page struct {
	Report
	CSS  template.CSS
	Plan *eval.Plan

	Verdict   string
	HasDemand bool
	Costs     []bar
	Choices   []bar
	Map       *planMap
	Plot      *plot

	Open, Closed []siteRow
	MoreOpen     int
	Unserved     names
	Classical    *comparison
}

type siteRow struct {
	Site
	Name, Colour string
	FixedCost    float64
	Names        names
	Obstacle     string // why the site cannot be closed, or opened, alone
	SwapWith     string
}

// names is a list that may be cut short.
type names struct {
	Text string
	More int
}

func newPage(report Report) *page {
	in, plan := report.Instance, report.Result.Plan
	p := &page{
		Report: report, CSS: template.CSS(pageCSS), Plan: plan,
		Verdict: verdict(report.Result), HasDemand: in.Customer(0).Demand != nil,
		Costs: costBars(plan), Choices: choiceBars(in, plan),
		Plot: newPlot(report.History, report.Result), Classical: compare(in, plan, report.Price),
	}
	sites, customers := Sites(in, plan), customersBySite(in, plan)
	open := slices.Clone(plan.Open)
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(sites[b].Demand, sites[a].Demand) })
	colours := colourSites(in, open)
	p.Map = newMap(in, plan, open, colours)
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
		row.Colour, row.Names = colours[i], customerNames(i)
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

func verdict(result uflh.Result) string {
	if result.Status == run.Optimal {
		return "Proved optimal: no plan costs less."
	}
	text := "Not proved optimal" + map[run.StopReason]string{
		run.TimeLimit: ": time ran out", run.Interrupted: ": the run was interrupted",
	}[result.StopReason] + "."
	if hasBound(result) && !math.IsInf(result.Gap, 0) {
		text += fmt.Sprintf(" No plan costs less than %s, a gap of %s.", number(result.LowerBound), share(result.Gap, 1))
	}
	return text
}

func hasBound(result uflh.Result) bool { return !math.IsInf(result.LowerBound, 0) }

// comparison sets the classical plan beside ours.
type comparison struct {
	Bars                 []bar
	SameSites            bool
	OnlyOurs, OnlyTheirs names
}

func compare(in *instance.Instance, plan *eval.Plan, price *Price) *comparison {
	if price == nil || price.Classical {
		return nil
	}
	only := func(these, others []int) names {
		return listNames(slices.DeleteFunc(slices.Clone(these), func(i int) bool {
			_, shared := slices.BinarySearch(others, i)
			return shared
		}), 30, func(i int) string { return in.Site(i).Name })
	}
	return &comparison{
		SameSites: slices.Equal(plan.Open, price.Real.Open),
		OnlyOurs:  only(plan.Open, price.Real.Open), OnlyTheirs: only(price.Real.Open, plan.Open),
		Bars: bars([]amount{
			{"The classical plan promises", price.Promised.Cost, "faint"},
			{"It would really cost", price.Real.Cost, "warm"},
			{"This plan costs", plan.Cost, ""},
		}, money(plan.Cost).spell, false),
	}
}
