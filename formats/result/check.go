package result

import (
	"fmt"
	"maps"
	"math"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/spell"
	"uflh/run"
)

// mostListed is how many wrong assignments a check names before it only counts them.
const mostListed = 10

// Check recounts the document's plan from scratch, and returns the recount with a
// sentence for each claim that does not match it. The recount is nil where there
// is no feasible plan. Figures that the document leaves out are not checked.
//
// Whole numbers must match exactly, and others to one part in 1e12. Check holds a
// lower bound against the plan's cost and status, and against any rival plans,
// but does not prove it again.
// It does not apply d.Rules: the instance must be under them already.
func (d *Document) Check(in *instance.Instance, rivals ...*eval.Plan) (*eval.Plan, []string) {
	if !d.hasPlan() {
		return nil, []string{fmt.Sprintf("open: there is no plan to check, as the status is %s", d.Status)}
	}
	open, err := d.Open.sites(in)
	var plan *eval.Plan
	if err == nil {
		plan, err = eval.Recount(in, open)
	}
	if err != nil {
		return nil, []string{"open: " + err.Error()}
	}
	var found findings
	found.checkCosts(d, plan)
	found.checkStatus(d, plan)
	if d.Proof != nil {
		found.checkProof(d.Proof, plan, d.Objective == "")
	}
	if d.Assignment != nil {
		found.checkAssignment(d.Assignment, in, plan)
	}
	if d.Variables != nil && !maps.Equal(d.Variables, variablesOf(in, plan)) {
		found.add("variables: they are not 0 for each open site and 1 for each closed one")
	}
	for _, rival := range rivals {
		found.checkRival(d, rival)
	}
	return plan, found
}

func (f *findings) checkRival(d *Document, rival *eval.Plan) {
	switch {
	case rival == nil:
	case d.Status == run.Optimal && d.Cost != nil && above(*d.Cost, rival.Cost):
		f.add("status: it says optimal, but another plan costs %s", inFull(rival.Cost))
	case d.Proof != nil && d.LowerBound != nil && above(*d.LowerBound, rival.Cost):
		f.add("lower_bound: it says %s, but another plan costs %s", inFull(*d.LowerBound), inFull(rival.Cost))
	}
}

type findings []string

func (f *findings) add(format string, args ...any) { *f = append(*f, fmt.Sprintf(format, args...)) }

func (f *findings) checkCosts(d *Document, plan *eval.Plan) {
	compare := func(key string, claimed *float64, recounted float64) {
		if claimed != nil && (above(*claimed, recounted) || above(recounted, *claimed)) {
			f.add("%s: it says %s, but the recount gives %s", key, inFull(*claimed), inFull(recounted))
		}
	}
	if d.Cost == nil && d.Status != "" {
		f.add("cost: it gives none, but the recount gives %s", inFull(plan.Cost))
	}
	compare("cost", d.Cost, plan.Cost)
	compare("profit", d.Profit, -plan.Cost)
	compare("fixed_cost", d.FixedCost, plan.FixedCost)
	compare("service_cost", d.ServiceCost, plan.ServiceCost)
	compare("unserved_cost", d.UnservedCost, plan.UnservedCost)
}

func (f *findings) checkStatus(d *Document, plan *eval.Plan) {
	switch {
	case d.Status == run.Infeasible || d.Status == run.Unknown:
		f.add("status: it says %s, but its plan is feasible", d.Status)
	case d.Status != run.Optimal:
	case d.Proof == nil || d.LowerBound == nil:
		f.add("status: it says optimal, but gives no lower_bound")
	case above(plan.Cost, *d.LowerBound):
		f.add("status: it says optimal, but leaves a gap between the lower_bound %s and the cost %s",
			inFull(*d.LowerBound), inFull(plan.Cost))
	}
}

func (f *findings) checkProof(proof *Proof, plan *eval.Plan, leastCost bool) {
	if bound := proof.LowerBound; bound != nil && above(*bound, plan.Cost) {
		f.add("lower_bound: %s is above the plan's cost of %s", inFull(*bound), inFull(plan.Cost))
	}
	// An LP solver's bound is only as exact as its tolerances.
	if bound := proof.RootBound; bound != nil && *bound > plan.Cost+1e-6*max(1, math.Abs(plan.Cost)) {
		f.add("root_bound: %s is above the plan's cost of %s", inFull(*bound), inFull(plan.Cost))
	}
	if cost := proof.HeuristicCost; cost != nil && leastCost && above(plan.Cost, *cost) {
		f.add("heuristic_cost: %s is below the plan's cost of %s", inFull(*cost), inFull(plan.Cost))
	}
	if proof.Gap != nil && proof.LowerBound != nil {
		gap := run.Gap(plan.Cost, *proof.LowerBound)
		if math.IsInf(gap, 1) || math.Abs(*proof.Gap-gap) > 1e-9*max(1, gap) {
			f.add("gap: it says %g, but the cost and the lower_bound give %g", *proof.Gap, gap)
		}
	}
}

func (f *findings) checkAssignment(claimed Assignment, in *instance.Instance, plan *eval.Plan) {
	wrong := 0
	note := func(format string, args ...any) {
		wrong++
		if wrong <= mostListed {
			f.add("assignment: "+format, args...)
		}
	}
	unmatched := make(map[string]string, len(claimed))
	for _, visit := range claimed {
		unmatched[visit.Customer] = visit.Site
	}
	for j, i := range plan.Assignment {
		customer, chosen := in.Customer(j).Name, siteName(in, i)
		if site, named := unmatched[customer]; !named {
			note("customer %.80q is missing", customer)
		} else if site != chosen {
			note("it sends customer %.80q to %s, but the customer goes to %s", customer, place(site), place(chosen))
		}
		delete(unmatched, customer)
	}
	for _, visit := range claimed {
		if _, left := unmatched[visit.Customer]; left {
			note("the instance has no customer %.80q", visit.Customer)
		}
	}
	if wrong > mostListed {
		f.add("assignment: %d more do not match", wrong-mostListed)
	}
}

func place(site string) string {
	if site == "" {
		return "no site"
	}
	return fmt.Sprintf("site %.80q", site)
}

// above reports whether a exceeds b by more than rounding explains.
func above(a, b float64) bool {
	size := max(math.Abs(a), math.Abs(b))
	if a == math.Trunc(a) && b == math.Trunc(b) && size < 1<<53 {
		return a > b
	}
	return a-b > 1e-12*size
}

func inFull(x float64) string { return spell.Digits(x, 17) }
