package exact

import (
	"context"
	"math"

	"uflh/exact/highs"
	"uflh/exact/internal/restate"
	"uflh/exact/mip"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/run"
)

// LPBound returns the value of a formulation's linear relaxation, or +Inf where
// that is infeasible. HiGHS solves it, and the bound is recounted exactly from
// HiGHS's dual solution, so no tolerance can lift it above the optimum. If the
// context ends first, its error is returned.
func LPBound(ctx context.Context, in *instance.Instance, kind model.Kind) (float64, error) {
	if _, err := highs.Load(); err != nil {
		return 0, err
	}
	m, err := await.Until(ctx, func() (*model.Model, error) { return model.Build(ctx, in, kind) })
	if err != nil {
		return 0, err
	}
	bound, err := relaxationBound(ctx, &m.Program)
	failed := math.IsInf(bound, 1) || err != nil && ctx.Err() == nil
	if failed && !in.RuleSet().CountsOnly() {
		// No recount checks that there is no solution. Believe it only of rows that HiGHS can resolve.
		return relaxationBound(ctx, restate.WithSmallRows(&m.Program))
	}
	return bound, err
}

// relaxationBound solves a relaxation, again if need be. HiGHS's tolerances are absolute, so it overlooks
// costs far below the largest. Where that leaves a gap, the costs are scaled to those that the solution pays.
func relaxationBound(ctx context.Context, p *mip.Program) (float64, error) {
	best, size := math.Inf(-1), 0.0
	for _, cost := range p.Cost {
		size = max(size, math.Abs(cost))
	}
	for {
		bound, values, err := relax(ctx, p, size)
		if err != nil && (ctx.Err() != nil || math.IsInf(best, -1)) {
			return 0, err
		}
		best = max(best, bound)
		if values == nil {
			return best, nil
		}
		objective, paid := p.Objective(values), 0.0
		for k, x := range values {
			paid += math.Abs(p.Cost[k] * x)
		}
		gap := objective - best
		paid = max(paid, gap)
		if gap <= 1e-9*math.Abs(objective) || paid > size/16 {
			return best, nil
		}
		size = paid
	}
}

// relax solves a relaxation with its costs scaled for those of the given size.
func relax(ctx context.Context, p *mip.Program, size float64) (bound float64, values []float64, err error) {
	const sizeBits, limit = 16, 1 << 36
	_, bits := math.Frexp(size)
	scaled := *p
	scaled.Offset, scaled.Cost = 0, make([]float64, p.Columns())
	for k, cost := range p.Cost {
		scaled.Cost[k] = min(max(math.Ldexp(cost, sizeBits-bits), -limit), limit)
	}
	result, err := highs.Relax(ctx, &scaled)
	switch {
	case err != nil:
		return math.Inf(-1), nil, err
	case result.Status == run.Unknown:
		<-ctx.Done()
		return math.Inf(-1), nil, ctx.Err()
	case result.Status == highs.Infeasible:
		return math.Inf(1), nil, nil
	}
	for r, dual := range result.Duals {
		result.Duals[r] = math.Ldexp(dual, bits-sizeBits)
	}
	bound, err = await.Until(ctx, func() (float64, error) { return dualBound(p, result.Duals), nil })
	return bound, result.Values, err
}
