package explain

import (
	"cmp"
	"slices"

	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/spell"
	"uflh/run"
)

// What a page lists at most, over all its plans, so that it stays quick to write and to open.
const (
	mostOpenRows = 4000
	mostWarnings = 5
	mostNames    = 40_000 // of customers
)

// scene is what both kinds of page hold: some plans, of which the reader picks one, and
// the conditions that they were found under.
type scene struct {
	Report
	Conditions conditions
	Warnings   []string

	Plans  []*planView // in the picker's order
	Chosen *planView   // at first
	Today  *planView   // nil without a baseline

	Still     *stillMap // nil where nothing has a location
	Data      *scriptData
	Unlocated int // sites and customers
	Ours      int // sites, without the competitors'

	HasDemand, HasUnserved, HasTravel, HasCapacity, HasCompetitors bool

	in    *instance.Instance
	words terms
	shown []*planView // those of Plans that have a plan
	parts int         // each plan gets one in so many of the page's rows and names
}

// planView is a plan as a page shows it. For a count of a sweep, Plan may be nil.
type planView struct {
	Key, Label string // in the page's address, and in the picker
	Name       string // within a sentence
	Status     run.Status
	Verdict    string
	Plan       *eval.Plan
	Place      int     // in scene.shown; -1 without a plan
	Count      int     // in a sweep: of the open sites
	LowerBound float64 // in a sweep

	Broken   string // the rules that today's plan breaks
	Served   string // a share of the demand
	Unserved string // the customers' names
	Travel   *travelView
	Capacity *capacityView
	Open     []siteRow // the busiest
	MoreOpen int
	Priced   bool        // the rows of Open have their moves
	Against  *difference // in full
	Step     *difference // in short: from the best plan or, in a sweep, from the one before

	ranked  []int       // the open sites, busiest first
	colours map[int]int // by open site: its place in the palette
}

type siteRow struct {
	instance.Site
	siteMoves
	Colour string
	Names  string      // of its customers
	Load   result.Load // the zero value without capacities
}

func newScene(report Report) *scene {
	in := report.Input.Instance
	rivals := len(competitors(in))
	return &scene{
		Report: report, in: in, words: newTerms(report), parts: 2,
		Ours: in.Sites() - rivals, HasCompetitors: rivals > 0, HasDemand: in.Customer(0).Demand != nil,
		Warnings: shortened(report.Input.Warnings, mostWarnings, 0),
	}
}

// add describes a plan and puts it in the picker. Its sites keep their colours from another, which may be nil.
func (s *scene) add(v, like *planView) *planView {
	s.Plans, v.Place = append(s.Plans, v), -1
	if v.Plan == nil {
		return v
	}
	s.shown, v.Place = append(s.shown, v), len(s.shown)
	doc := result.Describe(s.Input, v.Plan)
	v.Served, v.Travel, v.Capacity = "100%", s.newTravelView(v.Plan, doc.Travel), newCapacityView(doc.Capacity)
	if doc.Unserved != nil {
		v.Served, s.HasUnserved = spell.Share(1-doc.Unserved.Share), true
	}
	s.HasTravel = s.HasTravel || v.Travel != nil
	s.HasCapacity = s.HasCapacity || v.Capacity != nil && len(v.Capacity.Bars) > 0

	customers, demand := map[int][]int{}, make([]float64, s.in.Sites())
	for j, i := range v.Plan.Assignment {
		customers[i] = append(customers[i], j)
		if i != eval.Unserved {
			demand[i] += s.in.Demand(j)
		}
	}
	v.ranked = slices.Clone(v.Plan.Open)
	slices.SortStableFunc(v.ranked, func(a, b int) int { return cmp.Compare(demand[b], demand[a]) })
	v.colours = colourSites(s.in, v.ranked, cmp.Or(like, v).colours)

	listed := v.ranked[:min(len(v.ranked), max(mostOpenRows/s.parts, 10))]
	most := s.namesPerList(s.in.Customers(), len(listed)+1)
	v.Unserved, v.MoreOpen = customerNames(s.in, customers[eval.Unserved], most), len(v.ranked)-len(listed)
	for _, i := range listed {
		row := siteRow{Site: s.in.Site(i), siteMoves: siteMoves{Customers: len(customers[i]), Demand: demand[i]}}
		row.Colour, row.Names = palette[v.colours[i]], customerNames(s.in, customers[i], most)
		if k, _ := slices.BinarySearch(v.Plan.Open, i); doc.Capacity != nil {
			row.Load = doc.Capacity.Loads[k]
		}
		v.Open = append(v.Open, row)
	}
	return v
}

// namesPerList returns how long each of a plan's lists of customers may be.
func (s *scene) namesPerList(customers, lists int) int {
	if customers <= mostNames/s.parts {
		return customers
	}
	return max(mostNames/s.parts/lists, 3)
}

// addToday adds the baseline, if there is one.
func (s *scene) addToday(like *planView) {
	if s.Baseline == nil {
		return
	}
	today := &planView{Key: "today", Label: "Today's plan", Name: "today", Plan: s.Baseline.Plan}
	today.Broken, today.Verdict = s.words.rules(s.Baseline.Broken), "It is shown for comparison."
	if today.Broken != "" {
		today.Verdict = "It does not keep the rules."
	}
	s.Today = s.add(today, like)
}

// addMap comes after the last plan.
func (s *scene) addMap() {
	p := newProjection(s.in)
	s.Data = newScriptData(p, s.in, s.shown, s.words)
	s.Data.First = s.Chosen.Place
	if p != nil {
		s.Still, s.Unlocated = newStillMap(p, s.in, s.Chosen), s.in.Sites()+s.in.Customers()-p.located
	}
}

// Few reports that the lists of customers are short, and start unfolded.
func (s *scene) Few() bool { return s.in.Customers() <= 300 }

// Opens reports whether the plan opens a site.
func (v *planView) Opens(site int) bool { return slices.Contains(v.ranked, site) }

// Lists counts a plan's lists of customers.
func (v *planView) Lists() int { return len(v.Open) + min(len(v.Unserved), 1) }
