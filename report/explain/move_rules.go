package explain

import (
	"fmt"

	"uflh/eval"
	"uflh/instance"
)

// noSite stands for the missing half of a move that only opens, or only closes.
const noSite = -1

// shift is demand that a move sends from one site to another. Either may be eval.Unserved.
type shift struct {
	from, to int32
	demand   int64
}

// moveRules holds moves from one feasible plan against the instance's rules.
type moveRules struct {
	in     *instance.Instance
	totals *instance.Totals
	loads  *instance.Loads // nil for none
	load   []int64         // the unserved demand, and then each site's

	changed []int // room for the sites that a move touches
}

func newMoveRules(in *instance.Instance, plan *eval.Plan) *moveRules {
	r := &moveRules{in: in, totals: in.RuleSet().Totals(plan.Open), loads: in.RuleSet().Loads()}
	if r.loads != nil {
		r.load = make([]int64, 1+in.Sites())
		for j, i := range plan.Assignment {
			r.load[1+i] += r.loads.Demand[j]
		}
	}
	return r
}

// allows reports whether the plan keeps every rule after a move that makes these shifts.
func (r *moveRules) allows(opened, closed int, shifts ...[]shift) bool {
	if !r.totals.Allows(opened, closed) {
		return false
	}
	reason, _ := r.brokenLoad(opened, closed, shifts)
	return reason == ""
}

// obstacle names a rule that forbids opening or closing one site. It returns "" for none.
func (r *moveRules) obstacle(opened, closed int, shifts []shift) string {
	if !r.totals.Allows(opened, closed) {
		return r.brokenRow(opened, closed)
	}
	reason, site := r.brokenLoad(opened, closed, [][]shift{shifts})
	if site == noSite {
		return reason
	}
	return r.in.Site(site).Name + " " + reason
}

func (r *moveRules) brokenRow(opened, closed int) string {
	site, sign := opened, int64(1)
	if opened == noSite {
		site, sign = closed, -1
	}
	for _, term := range r.in.RuleSet().Terms(site) {
		row := r.in.RuleSet().Rows()[term.Row]
		switch sum := r.totals.Sum(int(term.Row)) + sign*term.Amount; {
		case r.in.Site(site).State != instance.Free || sum >= row.Min && sum <= row.Max:
		case term.Row > 0:
			return "it would break “" + row.Name + "”"
		case sum < row.Min:
			return fmt.Sprintf("the minimum number is %d", row.Min)
		default:
			return fmt.Sprintf("the maximum number is %d", row.Max)
		}
	}
	if opened == noSite {
		return "a rule keeps it"
	}
	return "it is ruled out"
}

// brokenLoad says how a move breaks a rule on demand, and at which site. As the plan keeps
// them all, only the sites whose loads change need a look.
func (r *moveRules) brokenLoad(opened, closed int, shifts [][]shift) (reason string, site int) {
	if r.loads == nil {
		return "", noSite
	}
	r.apply(shifts, 1)
	defer r.apply(shifts, -1)
	if r.loads.Total-r.load[0] < r.loads.MinServed {
		return "too little demand would be served", noSite
	}
	r.changed = append(r.changed[:0], opened)
	for _, some := range shifts {
		for _, s := range some {
			r.changed = append(r.changed, int(s.from), int(s.to))
		}
	}
	for _, i := range r.changed {
		switch {
		case i < 0 || i == closed:
		case r.load[1+i] > r.loads.Capacity[i]:
			return "would be overloaded", i
		case r.load[1+i] < r.loads.MinLoad[i]:
			return "would be below its minimum load", i
		}
	}
	return "", noSite
}

func (r *moveRules) apply(shifts [][]shift, sign int64) {
	for _, some := range shifts {
		for _, s := range some {
			r.load[1+s.from] -= sign * s.demand
			r.load[1+s.to] += sign * s.demand
		}
	}
}
