package explain

import (
	"slices"
	"strconv"

	"uflh/run"
)

const (
	mostClosedRows = 10
	mostWorkedOut  = 3_000_000 // entries of lists from coordinates
)

// page is a result's report, worked out for the template.
type page struct {
	*scene
	Verdict string

	Alternatives   []alternativeRow
	Costs, Choices []bar
	ChoiceStride   int // Choices is from one customer in so many
	Closed         []siteRow
	OpenOnly       bool // closed sites are not priced
	Classical      *comparison
	Plot           *plot
}

// alternativeRow is a plan with how it differs from the result's, in short.
type alternativeRow struct {
	*planView
	Step *difference
}

func newPage(s *scene) *page {
	s.Conditions = s.newConditions(false)
	p := &page{scene: s, Verdict: s.verdict(s.Result, "")}
	plan := s.Result.Plan
	if plan == nil {
		return p
	}
	best := &planView{Key: "best", Label: "The best plan", Status: s.Result.Status, Plan: plan}
	if s.Result.Status != run.Optimal {
		best.Label = "This plan"
	}
	best.Name = "t" + best.Label[1:]
	s.Chosen = s.add(best, nil)
	s.parts *= 1 + len(s.Result.Alternatives)
	p.addAlternatives()
	s.parts = 4
	s.addToday(best)
	if s.Today != nil {
		s.setAgainst(best, s.Today, true)
	}
	s.addMap()

	// Lists that are not stored would have to be worked out as far as their first open site.
	toWorkOut := (s.in.Entries() - s.in.StoredEntries()) / (len(plan.Open) + 1)
	p.OpenOnly, p.ChoiceStride = toWorkOut > mostWorkedOut, 1+toWorkOut/mostWorkedOut
	p.Costs, p.Choices = costBars(plan, s.words), choiceBars(s.in, plan, p.ChoiceStride)
	p.addMoves()
	if !s.WorstDistance {
		p.Plot, p.Classical = newHistory(s.History, s.Result, s.words), s.compareClassical()
	}
	return p
}

func (p *page) addAlternatives() {
	for k, alternative := range p.Result.Alternatives {
		number := strconv.Itoa(k + 1)
		v := p.add(&planView{
			Key: number, Label: "Alternative " + number, Plan: alternative.Plan,
			Status: alternative.Status, Verdict: p.alternativeVerdict(alternative),
		}, p.Chosen)
		p.setAgainst(v, p.Chosen, true)
		p.Alternatives = append(p.Alternatives, alternativeRow{v, p.compare(v, p.Chosen, mostInACell)})
	}
}

// addMoves prices the closing, opening and exchange of sites in the result's plan.
func (p *page) addMoves() {
	var isLonger func(j, i int) bool
	if p.WorstDistance && p.Input.Distance != nil {
		isLonger = func(j, i int) bool { return p.Input.Distance(j, i) > p.Result.WorstDistance }
	}
	moves := priceMoves(p.in, p.Result.Plan, p.OpenOnly, isLonger)
	fill := func(row *siteRow, i int) {
		row.siteMoves = moves[i]
		if row.Swap != nil {
			row.SwapWith = p.in.Site(row.Swap.With).Name
		}
	}
	p.Chosen.Priced = true
	for k := range p.Chosen.Open {
		fill(&p.Chosen.Open[k], p.Chosen.ranked[k])
	}
	closed := bestClosed(moves)
	for k, i := range closed[:min(len(closed), mostClosedRows)] {
		p.Closed = append(p.Closed, p.newSiteRow(i, siteMoves{}))
		fill(&p.Closed[k], i)
	}
}

// comparison sets the classical plan beside ours.
type comparison struct {
	Bars                 []bar
	SameSites            bool
	OnlyOurs, OnlyTheirs string
	Broken               string // rules
}

func (s *scene) compareClassical() *comparison {
	plan, price, verb := s.Result.Plan, s.Price, s.words.Verb
	if price == nil || price.Classical {
		return nil
	}
	const mostNamed = 30
	return &comparison{
		SameSites: slices.Equal(plan.Open, price.Real.Open), Broken: s.words.rules(price.Broken),
		OnlyOurs:   siteNames(s.in, without(plan.Open, price.Real.Open), mostNamed),
		OnlyTheirs: siteNames(s.in, without(price.Real.Open, plan.Open), mostNamed),
		Bars: bars([]amount{
			{"The classical plan promises", price.Promised.Cost, "faint"},
			{"It would really " + verb, price.Real.Cost, "warm"},
			{"This plan " + verb + "s", plan.Cost, ""},
		}, s.words.total, false),
	}
}
