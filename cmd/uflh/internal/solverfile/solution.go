package solverfile

import (
	"fmt"
	"math"

	"uflh/eval"
	"uflh/instance"
)

// Solution is what a solver's file says of a plan.
type Solution struct {
	open             []int
	objective        *float64 // nil where the file states none
	sites, customers int      // the highest numbers in its columns' names
}

// Plan recounts the solution's open sites.
func (s *Solution) Plan(in *instance.Instance) (*eval.Plan, error) {
	if s.sites > in.Sites() || s.customers > in.Customers() {
		return nil, fmt.Errorf("it solves another model: its columns go up to site %d and customer %d, "+
			"but the instance has %d sites and %d customers", s.sites, s.customers, in.Sites(), in.Customers())
	}
	return eval.Recount(in, s.open)
}

// Check recounts the solution, and lists what does not match. The list is never nil, and the plan
// is nil where the solution is no feasible plan of the instance.
func (s *Solution) Check(in *instance.Instance) (plan *eval.Plan, mismatches []string) {
	// A solver counts a column as whole within 1e-5 or less, and its objective is off by as much.
	// Some print it to no more than eight decimals.
	const relative, absolute = 1e-5, 1e-8
	plan, err := s.Plan(in)
	if err != nil {
		return nil, []string{err.Error()}
	}
	size := plan.FixedCost + math.Abs(plan.ServiceCost) + math.Abs(plan.UnservedCost)
	if s.objective != nil && math.Abs(*s.objective-plan.Cost) > relative*size+absolute {
		return plan, []string{fmt.Sprintf("its objective is %.15g, but its open sites cost %.15g; "+
			"was the model exported with other flags?", *s.objective, plan.Cost)}
	}
	return plan, []string{}
}
