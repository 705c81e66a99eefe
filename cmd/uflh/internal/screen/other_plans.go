package screen

import (
	"fmt"
	"math"
	"strings"

	"uflh/formats/result"
	"uflh/internal/spell"
	"uflh/run"
)

// baseline words today's plan, and the way from it to the result's.
func (s *sheet) baseline() {
	b := s.Baseline
	if b == nil {
		return
	}
	today := spell.Count(len(b.Open), "site")
	if b.Cost != nil {
		today += fmt.Sprintf(", %s %s", measure(s.Document), s.money(*b.Cost))
	}
	if b.Travel != nil {
		today += "; travel " + travelText(b.Travel)
	}
	s.line("baseline", today)
	s.breaks(b.Broken)
	if b.CustomersMoved != nil {
		moved := fmt.Sprintf("%d of %s moved", *b.CustomersMoved, spell.Count(s.Customers, "customer"))
		s.line("against it", s.savingText()+moved)
	}
	s.names("", "opens", b.Opened)
	s.names("", "closes", b.Closed)
}

func (s *sheet) breaks(rules []string) { s.names("", "breaks "+spell.Count(len(rules), "rule"), rules) }

// beyond returns by how much a cost exceeds that of a result's plan.
func beyond(doc *result.Document, cost float64) float64 {
	return spell.Change(cost-*doc.Cost, *doc.FixedCost, *doc.ServiceCost, *doc.UnservedCost)
}

func (s *sheet) savingText() string {
	b := s.Baseline
	if b.Saving == nil {
		return ""
	}
	saving := *b.Saving
	amount := Cost(math.Abs(saving))
	if *b.Cost != 0 {
		amount += " (" + formatGap(math.Abs(saving / *b.Cost)) + ")"
	}
	switch {
	case s.Profit != nil && saving < 0:
		return "loses " + amount + "; "
	case s.Profit != nil:
		return "gains " + amount + "; "
	case saving < 0:
		return "costs " + amount + " more; "
	}
	return "saves " + amount + "; "
}

// alternatives has a row for each of the next-best plans, with its sites as changes from the best.
func (s *sheet) alternatives() {
	rows := [][]string{{measure(s.Document), "change", "status", "sites"}}
	for _, other := range s.Alternatives {
		status := string(other.Status)
		if other.Status != run.Optimal && other.LowerBound != nil {
			status = "gap " + formatGap(run.Gap(other.Cost, *other.LowerBound))
		}
		change := signed(figure(s.Document, beyond(s.Document, other.Cost)))
		rows = append(rows, []string{s.money(other.Cost), change, status, siteChanges(s.Open, other.Open)})
	}
	if len(s.Alternatives) > 0 {
		s.lines("next best", columns(rows), 1+mostSites)
	} else if s.Alternatives != nil && s.Cost != nil {
		s.line("next best", "none was found")
	}
}

// worstTrip gives the longest trip, where that is the objective.
func (s *sheet) worstTrip() {
	if s.WorstDistance == nil || s.Travel == nil {
		return
	}
	spelt := func(distance float64) string {
		return strings.TrimSpace(spell.Digits(distance, 6) + " " + s.Travel.Unit)
	}
	text := spelt(*s.WorstDistance) + ", by " + listed(s.Travel.Farthest)
	if s.WorstBound != nil && *s.WorstBound >= *s.WorstDistance {
		text += "; no plan has a shorter one"
	} else if s.WorstBound != nil {
		text += "; no plan's is below " + spelt(*s.WorstBound)
	}
	s.line("worst trip", text)
}

// classical words the price of ignoring preferences.
func (s *sheet) classical() {
	price := s.PriceOfIgnoring
	if price == nil {
		return
	}
	verb, direction := "costs", "more"
	if s.Profit != nil {
		verb = "earns"
	}
	if (price.Extra < 0) != (s.Profit != nil) {
		direction = "less"
	}
	text := fmt.Sprintf("ignoring preferences promises %s but %s %s, %s %s",
		s.money(price.PromisedCost), verb, s.money(price.RealCost), Cost(math.Abs(price.Extra)), direction)
	if !price.Proved {
		text += " (best found)"
	}
	s.line("classical", text)
	s.sites("", price.Open)
	s.breaks(price.Broken)
}
