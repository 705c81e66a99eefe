package explain

import (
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

	Alternatives   []*planView
	Costs, Choices []bar
	ChoiceStride   int // Choices is from one customer in so many
	Closed         []siteRow
	OpenOnly       bool // closed sites are not priced
	Plot           *plot

	// The classical plan, where it was found and is of another problem.
	Classical *difference // to the result's plan
	Promises  []bar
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
		p.Plot = newHistory(s.History, s.Result, s.words)
		p.addClassical()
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
		v.Step, p.Alternatives = p.compare(v.Plan, p.Chosen.Plan, mostInACell), append(p.Alternatives, v)
	}
}

// addMoves prices the closing, opening and exchange of sites in the result's plan.
func (p *page) addMoves() {
	var isLonger func(j, i int) bool
	if p.WorstDistance && p.Input.Distance != nil {
		isLonger = func(j, i int) bool { return p.Input.Distance(j, i) > p.Result.WorstDistance }
	}
	moves := priceMoves(p.in, p.Result.Plan, p.OpenOnly, isLonger)
	p.Chosen.Priced = true
	for k := range p.Chosen.Open {
		p.Chosen.Open[k].siteMoves = moves[p.Chosen.ranked[k]]
	}
	closed := bestClosed(moves)
	for _, i := range closed[:min(len(closed), mostClosedRows)] {
		p.Closed = append(p.Closed, siteRow{Site: p.in.Site(i), siteMoves: moves[i]})
	}
}

func (p *page) addClassical() {
	const mostNamed = 30
	if p.Price == nil || p.Price.Classical {
		return
	}
	p.Classical = p.compare(p.Result.Plan, p.Price.Real, mostNamed)
	p.Promises = bars([]bar{
		{Label: "The classical plan promises", Class: "faint", amount: p.Price.Promised.Cost},
		{Label: "It would really " + p.words.Verb, Class: "warm", amount: p.Price.Real.Cost},
		{Label: "This plan " + p.words.Verb + "s", amount: p.Result.Plan.Cost},
	}, p.words.total, false)
}
