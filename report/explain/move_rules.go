package explain

import (
	"fmt"
	"slices"

	"uflh/instance"
)

// noSite stands for the missing half of a move that only opens, or only closes.
const noSite = -1

// shift is demand that a move sends from one site to another. Either may be eval.Unserved.
type shift struct {
	from, to int32
	demand   int64
}

// obstacle names a rule that forbids opening or closing one site. It returns "" for none.
func (m *mover) obstacle(site int) string {
	opened, closed, sign, state := site, noSite, int64(1), "it is ruled out"
	if m.sites[site].Open {
		opened, closed, sign, state = noSite, site, -1, "a rule keeps it"
	}
	switch {
	case m.sites[site].longer > 0:
		return "the worst trip would be longer"
	case m.in.Site(site).State != instance.Free:
		return state
	}
	for _, term := range m.in.RuleSet().Terms(site) {
		row := m.in.RuleSet().Rows()[term.Row]
		switch sum := m.totals.Sum(int(term.Row)) + sign*term.Amount; {
		case sum >= row.Min && sum <= row.Max:
		case term.Row > 0:
			return "it would break “" + row.Name + "”"
		case sum < row.Min:
			return fmt.Sprintf("the minimum number is %d", row.Min)
		default:
			return fmt.Sprintf("the maximum number is %d", row.Max)
		}
	}
	return m.brokenLoad(opened, closed, m.sites[site].shifts)
}

// brokenLoad says how a move that makes some shifts breaks a rule on demand, or returns "".
// As the plan keeps them all, only the opened site and those whose loads change need a look.
func (m *mover) brokenLoad(opened, closed int, parts ...[]shift) string {
	if m.loads == nil {
		return ""
	}
	shifts := slices.Concat(slices.Insert(parts, 0, []shift{{from: noSite, to: int32(opened)}})...)
	m.apply(shifts, 1)
	defer m.apply(shifts, -1)
	if m.loads.Total-m.load[0] < m.loads.MinServed {
		return "too little demand would be served"
	}
	for _, s := range shifts {
		for _, i := range [...]int{int(s.from), int(s.to)} {
			switch {
			case i < 0 || i == closed:
			case m.load[1+i] > m.loads.Capacity[i]:
				return m.in.Site(i).Name + " would be overloaded"
			case m.load[1+i] < m.loads.MinLoad[i]:
				return m.in.Site(i).Name + " would be below its minimum load"
			}
		}
	}
	return ""
}

func (m *mover) apply(shifts []shift, sign int64) {
	for _, s := range shifts {
		m.load[1+s.from] -= sign * s.demand
		m.load[1+s.to] += sign * s.demand
	}
}
