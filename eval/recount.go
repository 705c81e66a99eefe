// Package eval gives the cost of a plan, and the price of a move.
//
// [Recount] follows the definition of the problem and is the judge of every
// cost that uflh reports. [Tables] prices all open, close and swap moves of a
// plan at once and keeps those prices current as the plan changes.
package eval

import (
	"fmt"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/exactsum"
)

// Unserved stands in [Plan.Assignment] for a customer with no open site on its list,
// or whose favourite one is too far.
const Unserved = -1

// Plan is a feasible set of open sites with all that follows from it. Each cost
// is the exact sum of its terms, rounded once.
type Plan struct {
	Open       []int // site numbers, rising
	Assignment []int // for each customer its site, or Unserved

	Cost         float64 // the total of the three below
	FixedCost    float64
	ServiceCost  float64
	UnservedCost float64
}

// InfeasibleError says which rule of the instance a plan breaks.
type InfeasibleError struct{ Reason string }

func (e *InfeasibleError) Error() string { return "the plan is infeasible: " + e.Reason }

func infeasible(format string, args ...any) error {
	return &InfeasibleError{Reason: fmt.Sprintf(format, args...)}
}

// Recount works out the cost of the plan that opens the given sites, from scratch.
// The error is an [*InfeasibleError] where the plan breaks a rule of the instance.
func Recount(in *instance.Instance, open []int) (*Plan, error) {
	isOpen, err := mask(in, open)
	if err != nil {
		return nil, err
	}
	if err := checkRules(in, isOpen, nil); err != nil {
		return nil, err
	}
	plan := &Plan{Open: append([]int{}, open...), Assignment: make([]int, in.Customers())}
	slices.Sort(plan.Open)
	var total, fixed, service, unserved exactsum.Sum
	pay := func(part *exactsum.Sum, cost float64) {
		part.Add(cost)
		total.Add(cost)
	}
	for _, i := range open {
		pay(&fixed, in.Site(i).FixedCost)
	}
	openSites := in.Among(isOpen)
	for j := range plan.Assignment {
		site, cost := openSites.First(j)
		switch {
		case site >= 0 && !in.Far(j, site):
			plan.Assignment[j] = site
			pay(&service, cost)
		case site >= 0 && math.IsInf(in.UnservedCost(j), 1):
			return nil, infeasible("customer %q must be served but prefers site %q, which is too far",
				in.Customer(j).Name, in.Site(site).Name)
		case math.IsInf(in.UnservedCost(j), 1):
			return nil, infeasible("customer %q must be served but no site on its list is open", in.Customer(j).Name)
		default:
			plan.Assignment[j] = Unserved
			pay(&unserved, in.UnservedCost(j))
		}
	}
	if in.RuleSet().Loads() != nil { // those rules had to wait for the assignment
		if err := checkRules(in, isOpen, plan.Assignment); err != nil {
			return nil, err
		}
	}
	plan.Cost, plan.FixedCost = total.Float(), fixed.Float()
	plan.ServiceCost, plan.UnservedCost = service.Float(), unserved.Float()
	return plan, nil
}

// mask returns, by site, whether the plan opens it.
func mask(in *instance.Instance, open []int) ([]bool, error) {
	isOpen := make([]bool, in.Sites())
	for _, i := range open {
		if i < 0 || i >= len(isOpen) {
			return nil, fmt.Errorf("the plan opens site index %d, but there are %d sites", i, len(isOpen))
		}
		if isOpen[i] {
			return nil, fmt.Errorf("the plan opens site %q twice", in.Site(i).Name)
		}
		isOpen[i] = true
	}
	return isOpen, nil
}
