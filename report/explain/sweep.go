package explain

import (
	"errors"
	"io"

	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/run"
	"uflh/sweep"
)

// SweepReport is what [WriteSweepHTML] shows.
type SweepReport struct {
	Title string
	Input *formats.Input // needs only its Instance
	Rows  []sweep.Row    // one at least must have a plan

	Settings []string // as in [Report]
	Products bool
}

// WriteSweepHTML writes a sweep as one page, which needs no network. It shows the cost
// of each count, and the map and figures of the one that the reader picks.
func WriteSweepHTML(w io.Writer, report SweepReport) error {
	best := sweep.Cheapest(report.Rows)
	if best < 0 {
		return errors.New("there is no plan to report")
	}
	words := terms{money(report.Rows[best].Plan.Cost), report.Input.Profit}
	return render(w, "sweep.html", words, newSweepPage(report, report.Rows[best].Count, words))
}

// sweepPage is a sweep's report, worked out for the template.
type sweepPage struct {
	SweepReport
	Counts   []*countView
	Best     *countView
	Unproved int
	Planless bool // some count has no plan
	Always   names
	Warnings []string
	Curve    *chart
	Map      *mapView
	Presence []presenceRow

	HasDemand, HasUnserved, HasTravel, HasCapacity bool
}

// countView is a row of the sweep.
type countView struct {
	sweep.Row
	Place      int // among the map's plans; -1 without a plan
	Verdict    string
	Change     *float64 // in cost, from the count before
	Come, Gone names
	Served     string
	Travel     *travelView
	Capacity   *capacityView
	Open       []siteRow // the busiest
	MoreOpen   int
}

func newSweepPage(report SweepReport, best int, words terms) *sweepPage {
	in := report.Input.Instance
	p := &sweepPage{
		SweepReport: report, HasDemand: in.Customer(0).Demand != nil,
		Always: siteNames(in, sweep.InEveryPlan(report.Rows), 200), Warnings: shortened(report.Input.Warnings),
	}
	var plans []shownPlan
	var before shownPlan
	for _, row := range report.Rows {
		v := &countView{Row: row, Place: -1, Verdict: verdict(row.Result, words, " with "+plural(row.Count, "site"))}
		if p.Counts = append(p.Counts, v); row.Status != run.Optimal && row.Status != run.Infeasible {
			p.Unproved++
		}
		if row.Count == best {
			p.Best = v
		}
		if row.Plan != nil {
			before = p.describe(v, before)
			v.Place, plans = len(plans), append(plans, before)
		} else if p.Planless = true; row.Count > in.Sites() {
			break // no later count has a plan either
		}
	}
	p.Curve, p.Map, p.Presence = newCurve(p.Counts, p.Best, words), newMapView(in, plans, p.Best.Place), newPresence(in, p.Counts, plans)
	return p
}

// describe fills in the view of a count that has a plan.
func (p *sweepPage) describe(v *countView, before shownPlan) shownPlan {
	input, in, plan := p.Input, p.Input.Instance, v.Plan
	customers, demand := make([]int, in.Sites()), make([]float64, in.Sites())
	for j, i := range plan.Assignment {
		if i != eval.Unserved {
			customers[i], demand[i] = customers[i]+1, demand[i]+in.Demand(j)
		}
	}
	shown := show(in, plan, func(i int) float64 { return demand[i] }, before)
	const mostChanges = 4
	if v.Come = siteNames(in, plan.Open, mostChanges); before.Plan != nil {
		v.Change = new(plan.Cost - before.Cost)
		v.Come, v.Gone = siteNames(in, without(plan.Open, before.Open), mostChanges), siteNames(in, without(before.Open, plan.Open), mostChanges)
	}
	capacity, unserved := result.CapacityOf(in, plan, input.Capacities), result.UnservedOf(in, plan)
	v.Served, v.Capacity = served(unserved), newCapacityView(capacity)
	v.Travel = newTravelView(result.TravelOf(in, plan, input.Distance, input.DistanceUnit))
	p.HasUnserved, p.HasTravel, p.HasCapacity = p.HasUnserved || unserved != nil, p.HasTravel || v.Travel != nil, capacity != nil

	loads := loadsBySite(capacity)
	v.MoreOpen = max(len(plan.Open)-max(2*mostOpenRows/len(p.Rows), 10), 0)
	for _, i := range shown.ranked[:len(plan.Open)-v.MoreOpen] {
		site := in.Site(i)
		v.Open = append(v.Open, siteRow{
			Site: Site{Open: true, Customers: customers[i], Demand: demand[i]},
			Name: site.Name, Colour: palette[shown.colours[i]], FixedCost: site.FixedCost, Load: loads[site.Name],
		})
	}
	return shown
}
