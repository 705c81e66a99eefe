package exact

import (
	"cmp"
	"context"
	"errors"
	"math"

	"uflh/exact/highs"
	"uflh/exact/internal/restate"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/internal/gate"
	"uflh/run"
)

// tooCoarse says that HiGHS finished, but cannot resolve these costs or rules. No caller sees it.
const tooCoarse run.StopReason = "precision"

func kindOf(settings Settings) model.Kind { return cmp.Or(model.Kind(settings.Model), model.Two) }

// solveWithHiGHS has HiGHS solve a formulation from the gate's plan. Where that
// ends without a proof, the built-in engine goes on from HiGHS's plan.
func solveWithHiGHS(ctx context.Context, in *instance.Instance, settings Settings, g *gate.Gate) (Result, error) {
	alone, err := solveWithHiGHSAlone(ctx, in, settings, g)
	if err != nil || alone.StopReason != tooCoarse {
		return alone, err
	}
	result, err := solveBuiltin(ctx, in, settings, g)
	if result.Plan == nil || alone.LowerBound < result.Plan.Cost {
		result.LowerBound = max(result.LowerBound, alone.LowerBound)
	}
	result.RootBound, result.Nodes = alone.RootBound, result.Nodes+alone.Nodes
	result.SimplexIterations, result.StartAccepted = alone.SimplexIterations, alone.StartAccepted
	result.ConfirmedByBuiltin = true
	return result, err
}

// solveWithHiGHSAlone ends with tooCoarse where HiGHS's answer is no proof.
func solveWithHiGHSAlone(ctx context.Context, in *instance.Instance, settings Settings, g *gate.Gate) (Result, error) {
	h := highsRun{in: in, kind: kindOf(settings), settings: settings, gate: g}
	h.result.RootBound = math.Inf(-1)
	err := h.solve(ctx)
	if err != nil && !errors.Is(err, highs.ErrGaveUp) && !errors.Is(err, ctx.Err()) {
		return Result{}, err
	}
	return h.conclude(ctx), nil
}

// highsRun is the state of a solve by HiGHS.
type highsRun struct {
	in       *instance.Instance
	kind     model.Kind
	settings Settings
	gate     *gate.Gate

	result Result
	proved bool // the gate's plan is optimal or, if it has none, there is none
}

func (h *highsRun) solve(ctx context.Context) error {
	base := restate.BaseOf(h.in)
	h.gate.Raise(base.Bound(0, true), 0)

	root, err := LPBound(ctx, h.in, h.kind)
	if err != nil {
		return err
	}
	h.result.RootBound = root
	if !math.IsInf(root, 1) {
		h.gate.Raise(root, 0)
	}
	if h.closeEnough() {
		return nil
	}
	problem, err := await.Until(ctx, func() (*restate.Problem, error) {
		return restate.New(ctx, h.in, base, h.gate.State().Cost, h.kind == model.PairOfMatrices)
	})
	if err != nil {
		return err
	}
	return h.branch(ctx, problem)
}

// branch runs HiGHS's branch and cut, and passes all that it finds through the gate.
func (h *highsRun) branch(ctx context.Context, problem *restate.Problem) error {
	m, err := await.Until(ctx, func() (*model.Model, error) { return model.Build(ctx, problem.Instance, h.kind) })
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	settings := highs.Settings{Seed: h.settings.Seed, Progress: func(news highs.Result) {
		if news.Values != nil {
			_, _ = h.gate.Offer(m.Plan(news.Values)) // a plan that fails the recount proves nothing below
		}
		best := h.gate.Best()
		credible := best == nil || problem.Judge(news.Bound, best.Open) != restate.Contradicted
		if credible && !math.IsInf(news.Bound, 1) {
			h.gate.Raise(problem.Bound(news.Bound), news.Nodes)
		}
		if h.closeEnough() {
			stop()
		}
	}}
	if start := h.gate.Best(); start != nil {
		settings.Start = m.Values(start)
	}
	answer, err := highs.Solve(ctx, restate.WithSmallRows(&m.Program), settings)
	h.result.Nodes, h.result.SimplexIterations = answer.Nodes, answer.Iterations
	h.result.StartAccepted = answer.StartAccepted
	if err != nil {
		return err
	}
	if best := h.gate.Best(); best != nil {
		h.proved = answer.Status != highs.Infeasible && problem.Judge(answer.Bound, best.Open) == restate.Proved
	} else {
		h.proved = answer.Status == highs.Infeasible
	}
	return nil
}

// closeEnough reports whether a gap was asked for and has been reached.
func (h *highsRun) closeEnough() bool {
	state := h.gate.State()
	return h.settings.Gap > 0 && run.Gap(state.Cost, state.LowerBound) <= min(h.settings.Gap, 1)
}

func (h *highsRun) conclude(ctx context.Context) Result {
	result := h.result
	result.Plan, result.Status = h.gate.Best(), run.Unknown
	if result.Plan != nil {
		result.Status = run.Feasible
		// The LP bound is exact, so it too can be the proof.
		h.proved = h.proved || result.RootBound == result.Plan.Cost
	}
	switch {
	case h.proved:
		h.gate.Raise(math.Inf(1), result.Nodes)
		result.Status, result.StopReason = run.Optimal, run.Proved
		if result.Plan == nil {
			result.Status = run.Infeasible
		}
	case h.closeEnough():
		result.StopReason = run.GapReached
	case ctx.Err() != nil:
		result.StopReason = run.ReasonOf(ctx)
	default:
		result.StopReason = tooCoarse
	}
	result.LowerBound = h.gate.State().LowerBound
	return result
}
