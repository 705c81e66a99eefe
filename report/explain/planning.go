package explain

import (
	"cmp"
	"slices"

	"uflh/eval"
	"uflh/formats/result"
	"uflh/internal/spell"
)

// travelView says how far customers go.
type travelView struct {
	Mean, Worst string
	Farthest    string // who makes the worst trip, and where to
	Unknown     int
	Bars        []bar
}

func (s *scene) newTravelView(plan *eval.Plan, t *result.Travel) *travelView {
	if t == nil {
		return nil
	}
	v := &travelView{Mean: spell.Distance(t.Mean, t.Unit), Worst: spell.Distance(t.Worst, t.Unit), Unknown: t.Unknown}
	for _, reach := range t.Within {
		label := "within " + spell.Distance(reach.Distance, t.Unit)
		v.Bars = append(v.Bars, bar{Label: label, Value: spell.Share(reach.Share), Width: tenths(100 * reach.Share)})
	}
	for j, i := range plan.Assignment {
		if i != eval.Unserved && s.Input.Distance(j, i) == t.Worst {
			v.Farthest = s.in.Customer(j).Name + " to " + s.in.Site(i).Name
			break
		}
	}
	return v
}

// capacityView says how full the open sites are. It has no bars where they have only minimum loads.
type capacityView struct {
	Enforced bool
	Over     int
	Bars     []bar // of the fullest
	More     int
}

func newCapacityView(c *result.Capacity) *capacityView {
	if c == nil {
		return nil
	}
	const mostBars = 12
	fullness := func(l result.Load) float64 { return l.Load / max(*l.Capacity, 1e-300) }
	loads := slices.DeleteFunc(slices.Clone(c.Loads), func(l result.Load) bool { return l.Capacity == nil })
	slices.SortStableFunc(loads, func(a, b result.Load) int { return cmp.Compare(fullness(b), fullness(a)) })
	v := &capacityView{Enforced: c.Enforced, More: max(len(loads)-mostBars, 0)}
	for _, l := range loads {
		b := bar{Label: l.Site, Value: number(l.Load) + " of " + number(*l.Capacity), Share: share(l.Load, *l.Capacity)}
		b.Width = tenths(100 * min(fullness(l), 1))
		if l.Over {
			b.Class = "over"
			v.Over++
		}
		v.Bars = append(v.Bars, b)
	}
	v.Bars = v.Bars[:len(loads)-v.More]
	return v
}
