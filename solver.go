package uflh

import (
	"context"
	"fmt"
	"math"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/internal/engine"
	"uflh/internal/enumerate"
	"uflh/internal/frontier"
	"uflh/internal/presolve"
	"uflh/internal/proof/write"
	"uflh/run"
)

// solver is one call of the library. The search and the engine work on the instance with its
// equal customers merged, and their plans are then recounted for every customer.
type solver struct {
	in      *instance.Instance
	options Options
	began   time.Time
	kept    *checkpoint.Run // nil unless the open work is kept
	below   *float64        // if set, any plan cheaper than this will do, and no other matters

	// Set by [solver.prepare].
	merged   presolve.Merge
	explorer *heuristics.Explorer
}

func newSolver(in *instance.Instance, options Options, c call) (*solver, error) {
	if err := options.check(c); err != nil {
		return nil, err
	}
	s := &solver{in: in, options: options, began: time.Now()}
	return s, exact.Check(in, s.exactSettings(nil))
}

// within does the work of a call under its time limit, and explains an infeasible result.
func (s *solver) within(ctx context.Context, work func(context.Context) (Result, error)) (Result, error) {
	if s.options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.options.TimeLimit)
		defer cancel()
	}
	result, err := work(ctx)
	if err == nil && result.Status == run.Infeasible {
		err = s.explain(ctx, &result)
	}
	if result.Status == "" {
		return Result{}, err
	}
	result.Elapsed = time.Since(s.began)
	return result, err
}

// prepare merges equal customers, and sets up the search.
func (s *solver) prepare(ctx context.Context) error {
	s.merged = presolve.Merge{Instance: s.in}
	if s.options.Engine != exact.HiGHS { // whose formulations are the paper's
		s.merged = presolve.Of(ctx, s.in, s.options.Alternatives > 0)
	}
	improvers := s.options.Method.improvers()
	s.explorer = heuristics.NewExplorer(s.merged.Instance, improvers[0], improvers[1:]...)
	if s.merged.GroupOf != nil && s.options.Start != nil { // so that an error names the true customer
		if _, err := eval.Recount(s.in, s.options.Start); err != nil {
			return fmt.Errorf("start: %w", err)
		}
	}
	return nil
}

// unmerged returns a plan of the merged instance, or nil, with every customer in it.
func (s *solver) unmerged(plan *eval.Plan) *eval.Plan {
	if plan == nil || s.merged.GroupOf == nil {
		return plan
	}
	whole, err := eval.Recount(s.in, plan.Open)
	if err != nil {
		panic("uflh: merging customers let a plan break a rule: " + err.Error())
	}
	return whole
}

// cheapest searches briefly, and hands the best plan to the exact engine.
func (s *solver) cheapest(ctx context.Context) (Result, error) {
	if err := s.prepare(ctx); err != nil {
		return Result{}, err
	}
	found, err := s.start(ctx)
	if err != nil {
		return Result{}, err
	}
	proved, err := s.prove(ctx, s.exactSettings(found.Plan))
	if err != nil && (s.options.Proof == nil && s.kept == nil || proved.Status == "") {
		return Result{}, err
	}
	result := searched(found)
	result.Status, result.StopReason = proved.Status, proved.StopReason
	result.RootBound, result.Nodes = proved.RootBound, proved.Nodes
	result.SimplexIterations, result.StartAccepted = proved.SimplexIterations, proved.StartAccepted
	result.ConfirmedByBuiltin, result.Done = proved.ConfirmedByBuiltin, proved.Done
	if result.StopReason == run.Proved || result.StopReason == run.GapReached {
		result.Done = 1 // HiGHS makes no estimate
	}
	result.setPlan(s.unmerged(proved.Plan), proved.LowerBound)
	return result, err
}

// setPlan sets the plan, which may be nil, with its bound and gap. The status must be set.
func (r *Result) setPlan(plan *eval.Plan, bound float64) {
	r.Plan, r.LowerBound, r.Gap = plan, bound, math.Inf(1)
	if plan == nil {
		return
	}
	if r.Status == run.Optimal || bound > plan.Cost {
		r.LowerBound = plan.Cost
	}
	r.Gap, r.HeuristicCost = run.Gap(plan.Cost, r.LowerBound), max(r.HeuristicCost, plan.Cost)
}

// runEngine solves the merged instance. The blocks, which may be nil, take the proof.
func (s *solver) runEngine(ctx context.Context, settings exact.Settings, blocks *write.Blocks) (exact.Result, error) {
	in, hooks := s.merged.Instance, engine.HooksOf(&settings)
	inParts := hooks.Keeper != nil && hooks.Keeper.Task != frontier.Finish
	if settings.Engine != exact.HiGHS && !inParts && enumerate.Pays(ctx, in, blocks != nil) {
		g, err := engine.OpenGate(in, settings)
		if err != nil {
			return exact.Result{}, err
		}
		hooks.Gate = g
		proved, err := enumerate.Solve(ctx, in, g, settings.Threads)
		if err == nil && blocks != nil {
			err = blocks.Enumerated(proved.LowerBound)
		}
		if err == nil && hooks.Keeper != nil {
			err = s.saveFinished(proved)
		}
		if proved.Status != "" || ctx.Err() == nil { // or else the engine adds a bound to the gate's plan
			return proved, err
		}
	}
	hooks.Unmerged, hooks.Below = s.in, s.below
	if blocks != nil {
		hooks.Tracer = blocks
	}
	return exact.Solve(ctx, in, settings)
}

func (s *solver) exactSettings(start *eval.Plan) exact.Settings {
	o := s.options
	settings := exact.Settings{Engine: o.Engine, Model: o.Model, Gap: o.Gap, Threads: o.Threads, Seed: o.Seed}
	if start != nil {
		settings.Start = start.Open
	}
	if o.Progress != nil {
		settings.Progress = func(p run.Progress) {
			// The engine's clock starts late, and its first plan is no news.
			p.Elapsed, p.Improved = time.Since(s.began), p.Improved && (start == nil || p.Cost < start.Cost)
			o.Progress(p)
		}
	}
	if !o.Cold && s.explorer != nil {
		engine.HooksOf(&settings).Search = s.explorer.Guided
	}
	return settings
}

// helper returns a solver for an instance that this one has derived, with the options that carry over.
func (s *solver) helper(in *instance.Instance, start []int) *solver {
	o := s.options
	o = Options{Method: o.Method, Seed: o.Seed, Threads: o.Threads, Engine: o.Engine, Model: o.Model, Start: start}
	return &solver{in: in, options: o, began: s.began}
}
