// Package engine says what an exact engine is given, and what it returns. Packages exact
// and exact/branch publish [Settings] and [Result] under their own names. What only this
// module may set is in [Hooks].
package engine

import (
	"context"
	"errors"
	"fmt"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/frontier"
	"uflh/internal/gate"
	"uflh/internal/trace"
	"uflh/run"
)

// Name names an engine. Package exact publishes it.
type Name string

// The engines.
const (
	Builtin Name = "builtin"
	HiGHS   Name = "highs"
)

// Settings control an exact solve. The zero value is a cold solve by the built-in engine
// on all cores. The context carries the time limit.
type Settings struct {
	Engine   Name
	Model    string  // the formulation; the built-in engine has only the default, "2"
	Start    []int   // a feasible plan, or nil
	Gap      float64 // stop at this relative gap
	Threads  int     // use at most so many; 0 for all cores
	Seed     uint64  // of the engine's random choices, if it makes any
	Progress run.Observer

	hooks Hooks
}

// Hooks connect the built-in engine to the rest of a solve. Each may be nil.
type Hooks struct {
	// Search is called now and then in a long solve, to look for a plan cheaper than best
	// until its context ends. It returns a feasible plan or nil. The relaxed y is by site:
	// how far the relaxation opens it, from 0 to 1, or negative where no cheaper plan does.
	Search func(ctx context.Context, best []int, relaxedY []float32, threads int) []int
	Tracer trace.Tracer     // takes down a proof
	Keeper *frontier.Keeper // holds the open work between runs
	Gate   *gate.Gate       // of a solve that another engine has begun

	// Unmerged is the instance whose customers were merged into the engine's. Its costs say how
	// close a bound must come, for those are what a proof's checker knows.
	Unmerged *instance.Instance
	// Below, if set, says that only plans cheaper than this matter. The solve ends once its bound rules
	// those out, whatever its status.
	Below *float64
	// Completions, if set, says that more plans than the best are wanted, so that only a bound may
	// rule one out. It takes over each node at which no customer has a choice left: the plans that
	// open some sites at a cost, and any of the idle ones.
	Completions func(opened, idle []int, cost float64)
}

// HooksOf returns the hooks of some settings, to read or to set. It is no method, so that
// other modules cannot reach it.
func HooksOf(settings *Settings) *Hooks { return &settings.hooks }

// Result is the outcome of an exact solve.
type Result struct {
	Plan       *eval.Plan // nil where no feasible plan was found
	Status     run.Status
	StopReason run.StopReason
	LowerBound float64 // no plan is cheaper; +Inf for an infeasible instance
	RootBound  float64 // the model's LP bound, as far as it was computed; else -Inf
	Nodes      int64
	Done       float64 // the estimated share of the proof, from 0 to 1

	// From HiGHS only.
	SimplexIterations int64
	StartAccepted     bool // HiGHS held the start as its incumbent
	// ConfirmedByBuiltin says that HiGHS's answer was no proof, as when the costs
	// are finer than its tolerances, and that the built-in engine took over.
	ConfirmedByBuiltin bool
}

// Check reports settings that no engine takes, or that the built-in one was given in vain.
func Check(settings Settings) error {
	switch {
	case !(settings.Gap >= 0) || settings.Threads < 0:
		return errors.New("the gap and the number of threads must be 0 or more")
	case settings.Engine == HiGHS:
		return nil
	case settings.Engine != "" && settings.Engine != Builtin:
		return fmt.Errorf("unknown engine %q: use %q or %q", settings.Engine, Builtin, HiGHS)
	case settings.Model != "" && settings.Model != "2":
		return fmt.Errorf("the built-in engine solves Model 2 only: model %q needs the engine %q",
			settings.Model, HiGHS)
	}
	return nil
}

// OpenGate returns the one gate of a solve, which holds its start. The caller closes it.
func OpenGate(in *instance.Instance, settings Settings) (*gate.Gate, error) {
	if settings.hooks.Gate != nil {
		return settings.hooks.Gate, nil
	}
	g := gate.New(in, run.Proving, settings.Progress)
	if settings.Start != nil {
		if _, err := g.Offer(settings.Start); err != nil {
			return nil, fmt.Errorf("start: %w", err)
		}
	}
	return g, nil
}
