package explain

import (
	"context"
	"errors"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/trim"
	"uflh/run"
)

// Price is the price of ignoring preferences.
type Price struct {
	// Classical says that all customers prefer the cheaper site, so that there is
	// nothing to ignore. The fields below then repeat the plan.
	Classical bool

	Promised *eval.Plan // the classical plan, with each customer at its cheapest open site
	Real     *eval.Plan // the same sites, once customers choose for themselves
	Broken   []string   // the rules on loads or distances that Real breaks, and is priced without
	Extra    float64    // Real.Cost less the cost of the plan that heeds preferences
	Proved   bool       // no classical plan promises less; false where Classical
}

// PriceOfIgnoring solves the classical problem, in which each customer goes to the
// open site on its list that costs the company least, and recounts that plan under
// the true preferences. The solve begins at the given plan where it can, so that wins
// a tie between classical optima. Of the options, Start, Cold and Progress are not used.
//
// At a time limit, the best classical plan so far stands in. It is an error if there is
// none, as when the rules leave none, or the context ends first.
func PriceOfIgnoring(ctx context.Context, in *instance.Instance, plan *eval.Plan, options uflh.Options,
) (*Price, error) {
	if trim.PrefersCheaper(in) {
		return &Price{Classical: true, Promised: plan, Real: plan}, nil
	}
	twin, err := in.WithTaste(ctx, instance.Taste{}, 0)
	if err != nil {
		return nil, err
	}
	options.Start, options.Cold, options.Progress, options.NoConflict = startFor(twin, plan), false, nil, true
	result, err := uflh.Solve(ctx, twin, options)
	if err != nil {
		return nil, err
	} else if result.Plan == nil {
		return nil, errors.Join(ctx.Err(), errors.New("no classical plan was found"))
	}
	inTruth, err := uflh.NewBaseline(in, result.Plan.Open)
	if err != nil {
		return nil, err
	}
	return &Price{
		Promised: result.Plan, Real: inTruth.Plan, Broken: inTruth.Broken,
		Extra: beyondRounding(inTruth.Plan.Cost-plan.Cost, plan), Proved: result.Status == run.Optimal,
	}, nil
}

// startFor returns a plan's sites if they are feasible in another instance, and otherwise nil.
// Customers may choose otherwise there, and overload a site.
func startFor(other *instance.Instance, plan *eval.Plan) []int {
	if other.RuleSet().Loads() != nil {
		if _, err := eval.Recount(other, plan.Open); err != nil {
			return nil
		}
	}
	return plan.Open
}
