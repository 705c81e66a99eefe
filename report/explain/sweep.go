package explain

import (
	"cmp"
	"strconv"

	"uflh/instance"
	"uflh/run"
	"uflh/sweep"
)

// mostInACell is how many sites a table's cell names.
const mostInACell = 4

// sweepPage is a sweep's report, worked out for the template.
type sweepPage struct {
	*scene
	Counts   []*planView
	Range    string // of the counts
	Edge     string // "More" or "Fewer", where the best count is the last on that side, and others could exist
	Unproved int
	Planless bool // some count has no plan
	Always   string
	Curve    *plot
	Presence []int // sites
}

func newSweepPage(s *scene, rows []sweep.Row, best int) *sweepPage {
	const mostAlways = 200
	p := &sweepPage{scene: s, Always: siteNames(s.in, sweep.InEveryPlan(rows), mostAlways)}
	s.Conditions, s.parts = s.newConditions(true), max(min(len(rows), s.in.Sites()), 2)
	s.addToday(nil)
	var before *planView
	for k, row := range rows {
		v := p.addCount(row, before)
		if k == best {
			s.Chosen = v
		}
		if row.Plan != nil {
			before = v
		} else if row.Count > s.in.Sites() {
			break // no later count has a plan either
		}
	}
	s.addMap()
	p.Curve, p.Presence = newCurve(p.Counts, s.Chosen, s.words), usedSites(p.Counts)
	p.describeRange(rows[0].Count, rows[len(rows)-1].Count, rows[best].Count)
	return p
}

// addCount compares a count's plan with today's, or else with the one before, which may be nil.
func (p *sweepPage) addCount(row sweep.Row, before *planView) *planView {
	label := plural(row.Count, p.words.Site)
	v := p.add(&planView{
		Key: strconv.Itoa(row.Count), Label: label, Name: "the plan with " + label,
		Count: row.Count, LowerBound: row.LowerBound,
		Plan: row.Plan, Status: row.Status, Verdict: p.verdict(row.Result, " with "+label),
	}, before)
	if len(row.Conflict) > 0 {
		v.Verdict = "No feasible plan. These rules cannot all hold: " + p.words.rules(row.Conflict) + "."
	}
	p.Counts, p.Planless = append(p.Counts, v), p.Planless || row.Plan == nil
	if row.Status != run.Optimal && row.Status != run.Infeasible {
		p.Unproved++
	}
	if row.Plan == nil {
		return v
	}
	if other := cmp.Or(p.Today, before); other != nil {
		p.setAgainst(v, other, other == p.Today)
	}
	v.Step = &difference{Opened: siteNames(p.in, row.Plan.Open, mostInACell)}
	if before != nil {
		v.Step = p.compare(v.Plan, before.Plan, mostInACell)
	}
	return v
}

func (p *sweepPage) describeRange(first, last, best int) {
	p.Range = count(first)
	if last > first {
		p.Range += " to " + count(last)
	}
	forced := sitesThat(p.in, func(site instance.Site) bool { return site.State == instance.ForcedOpen })
	usable := sitesThat(p.in, func(site instance.Site) bool { return site.State != instance.ForcedClosed })
	fewer, more := best == first && first > max(len(forced), 1), best == last && last < len(usable)
	switch {
	case fewer && more:
		p.Edge = "More or fewer"
	case fewer:
		p.Edge = "Fewer"
	case more:
		p.Edge = "More"
	}
}
