package explain

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// costNote is the note in which the reader of tables gives its formula for costs, and any rate in it.
const costNote = `(?m)^(?:service cost|profit) = [^×\n]*(?:× (-?\d[\d.e+-]*))?.*`

// settings tells of what shapes the problem and is no rule: each in a sentence, and in a few words.
func (s *scene) settings() (sentences, brief []string) {
	add := func(short, format string, args ...any) {
		sentences, brief = append(sentences, fmt.Sprintf(format, args...)), append(brief, short)
	}
	if s.WorstDistance {
		add("shortest worst trip", "The worst trip counts first, and then the %s.", strings.ToLower(s.words.Goal))
	}
	if cover := s.Rules.Cover; cover != nil {
		reach := s.distance(*cover)
		add("cover within "+reach, "Only the demand that goes at most %s counts, and no cost.", reach)
	} else if rate := s.Input.Rate; rate != nil {
		unit := cmp.Or(s.Input.DistanceUnit, "unit of distance")
		add("rate "+exact(*rate), "The rate is %s per %s for each unit of demand.", exact(*rate), unit)
	} else if note := regexp.MustCompile(costNote).FindStringSubmatch(strings.Join(s.Input.Notes, "\n")); note != nil {
		sentences = append(sentences, "The tables were read so: "+note[0]+".")
		if note[1] != "" {
			brief = append(brief, "rate "+note[1])
		}
	}
	if cost := s.unservedCost(); cost != "" && !s.words.Cover {
		add("unserved cost "+cost, "A customer who is %s costs %s.", s.words.Unserved, cost)
	}
	if within := s.Rules.ConsiderWithin; within != nil {
		add("choice within "+s.distance(*within), "Customers consider only what is within %s.", s.distance(*within))
	}
	if nearest := s.Rules.ConsiderNearest; nearest != nil {
		add("choice of the nearest "+count(*nearest), "Customers consider only their nearest %s.", count(*nearest))
	}
	if rivals := competitors(s.in); rivals != nil {
		add(plural(len(rivals), "competitor"), "Customers may choose a competitor: %s.", siteNames(s.in, rivals, 20))
	}
	if s.Rules.Ties == "pessimistic" {
		add("pessimistic ties", "Of what they like equally, customers take the worst for the company.")
	}
	if s.Rules.Competitors == "ignore" {
		add("competitors ignored", "Competitors are ignored.")
	}
	if s.Rules.Capacities == "ignore" {
		add("capacities ignored", "Capacities are ignored.")
	}
	return sentences, brief
}

// unservedCost returns "" where everyone must be served.
func (s *scene) unservedCost() string {
	var costs, rates []float64
	for j := range s.in.Customers() {
		if cost := s.in.Customer(j).UnservedCost; cost != nil {
			costs = append(costs, *cost)
			if *cost != 0 || s.in.Demand(j) > 0 {
				rates = append(rates, *cost/s.in.Demand(j))
			}
		}
	}
	switch {
	case costs == nil:
		return ""
	case slices.Min(costs) == slices.Max(costs):
		return exact(costs[0])
	case exact(slices.Min(rates)) == exact(slices.Max(rates)):
		return exact(rates[0]) + " per unit of demand"
	}
	return exact(slices.Min(costs)) + " to " + exact(slices.Max(costs))
}
