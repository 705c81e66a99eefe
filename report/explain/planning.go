package explain

import (
	"cmp"
	"slices"

	"uflh/formats/result"
	"uflh/internal/spell"
)

// travelView says how far customers go.
type travelView struct {
	Mean, Worst string
	Unknown     int
	Bars        []bar
}

func newTravelView(t *result.Travel) *travelView {
	if t == nil {
		return nil
	}
	v := &travelView{Mean: spell.Distance(t.Mean, t.Unit), Worst: spell.Distance(t.Worst, t.Unit), Unknown: t.Unknown}
	for _, reach := range t.Within {
		v.Bars = append(v.Bars, bar{Label: "within " + spell.Distance(reach.Distance, t.Unit), Value: spell.Share(reach.Share), Width: tenths(100 * reach.Share)})
	}
	return v
}

// capacityView says how full the open sites are.
type capacityView struct {
	Over int
	Bars []bar // of the fullest
	More int
}

func newCapacityView(c *result.Capacity) *capacityView {
	if c == nil {
		return nil
	}
	const mostBars = 12
	fullness := func(l result.Load) float64 { return l.Load / max(*l.Capacity, 1e-300) }
	loads := slices.DeleteFunc(slices.Clone(c.Loads), func(l result.Load) bool { return l.Capacity == nil })
	slices.SortStableFunc(loads, func(a, b result.Load) int { return cmp.Compare(fullness(b), fullness(a)) })
	v := &capacityView{Over: len(c.Warnings()), More: max(len(loads)-mostBars, 0)}
	for _, l := range loads[:len(loads)-v.More] {
		b := bar{Label: l.Site, Value: number(l.Load) + " of " + number(*l.Capacity), Share: share(l.Load, *l.Capacity), Width: tenths(100 * min(fullness(l), 1))}
		if l.Over() {
			b.Class = "over"
		}
		v.Bars = append(v.Bars, b)
	}
	return v
}

// loadsBySite returns the loads by their sites' names. c may be nil.
func loadsBySite(c *result.Capacity) map[string]result.Load {
	loads := map[string]result.Load{}
	if c != nil {
		for _, l := range c.Loads {
			loads[l.Site] = l
		}
	}
	return loads
}

// shortened keeps the first few warnings, and counts the others.
func shortened(warnings []string) []string {
	const most = 5
	if len(warnings) <= most+1 {
		return warnings
	}
	return append(slices.Clone(warnings[:most]), "and "+count(len(warnings)-most)+" more")
}
