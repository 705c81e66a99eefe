// Package conflict finds out which rules leave an instance without a plan.
//
// It is the deletion filter of Chinneck and Dravnieks (1991). Lift a rule, and if there is still no
// plan, leave it lifted. What remains cannot all hold, and none of it can be left out. Rules are lifted in
// runs whose length halves, so k rules among n take about k·log n solves.
package conflict

import (
	"context"
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/rulename"
	"uflh/run"
)

// FindPlan looks for any plan of an instance. Without one, the status is infeasible or unknown.
type FindPlan func(ctx context.Context, in *instance.Instance) (open []int, status run.Status, err error)

// Of returns the names of rules of an infeasible instance that cannot all hold. Minimal says that none
// of them can be left out, which is so unless the context ends first.
func Of(ctx context.Context, in *instance.Instance, find FindPlan) (names []string, minimal bool, err error) {
	f := filter{in: in, find: find, alone: map[string][]int{}}
	for i := range in.Sites() {
		f.alone[rulename.Capacity(in.Site(i).Name)] = []int{i}
	}
	names = in.RuleNames()
	// Lifting the maximum distance adds to the loads, and so can break a capacity that is not to blame.
	// The other rules are therefore narrowed down under it first.
	if at := slices.Index(names, rulename.MaxDistance); at >= 0 && in.RuleSet().Loads() != nil {
		others, _, err := f.narrow(ctx, slices.Delete(names, at, at+1))
		if err != nil {
			return nil, false, err
		}
		names = append(others, rulename.MaxDistance)
	}
	return f.narrow(ctx, names)
}

// narrow lifts as many of some rules as leave no plan, and returns the rest.
func (f *filter) narrow(ctx context.Context, names []string) (_ []string, minimal bool, err error) {
	minimal = true
	for length := len(names); length > 0; length = min(length-1, (length+1)/2) {
		// The last names go first, for they are the sites' own and the default minimum.
		for end := len(names); end > 0; end -= length {
			if ctx.Err() != nil {
				return names, false, nil
			}
			start := max(end-length, 0)
			status, err := f.without(ctx, names[start:end])
			if err != nil {
				return nil, false, err
			}
			if status == run.Infeasible {
				f.lifted = append(f.lifted, names[start:end]...)
				names = slices.Delete(names, start, end)
			}
			minimal = minimal && status != run.Unknown
		}
	}
	return names, minimal, nil
}

type filter struct {
	in     *instance.Instance
	find   FindPlan
	lifted []string

	// Plans that often spare a solve.
	plans [][]int          // the last few that were found
	alone map[string][]int // by the name of a capacity: its site, which without it may serve everyone
}

// without tells whether there is a plan once some more rules are lifted.
func (f *filter) without(ctx context.Context, names []string) (run.Status, error) {
	const plansKept = 16
	in, err := f.in.With(instance.Rules{Drop: slices.Concat(f.lifted, names)})
	if err != nil {
		return run.Unknown, err
	}
	feasible := func(open []int) bool {
		_, err := eval.Recount(in, open)
		return err == nil
	}
	if feasible(f.alone[names[0]]) || slices.ContainsFunc(f.plans, feasible) {
		return run.Feasible, nil
	}
	open, status, err := f.find(ctx, in)
	if status == run.Feasible {
		f.plans = append(f.plans[max(len(f.plans)+1-plansKept, 0):], open)
	}
	return status, err
}
