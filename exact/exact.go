// Package exact proves plans optimal. It takes a start, and returns a plan, a
// lower bound and a status.
package exact

import (
	"context"

	"uflh/eval"
	"uflh/internal/frontier"
	"uflh/internal/trace"
	"uflh/run"
)

// Engine is an exact solver.
type Engine string

// The engines.
const (
	Builtin Engine = "builtin" // branch and bound on Model 2, in Go
	HiGHS   Engine = "highs"   // the HiGHS library, loaded at run time
)

// Settings steer an exact solve. The zero value is a cold solve by the built-in
// engine on all cores. The context carries the time limit.
type Settings struct {
	Engine   Engine
	Model    string  // HiGHS only: the formulation; default "2"
	Start    []int   // a feasible plan, or nil
	Gap      float64 // stop at this relative gap
	Threads  int     // 0 for all cores
	Seed     uint64
	Progress run.Observer
	// Improve, if set, is called now and then during a long built-in solve to look
	// for a better plan until its context ends. It returns a feasible plan or nil.
	Improve func(ctx context.Context) []int
	// Guided, if set, is called in place of Improve, with the best plan or nil. Openness
	// is by site: how far the relaxation opens it, from 0 to 1, or negative where no cheaper
	// plan opens it. It may use that many threads.
	Guided func(ctx context.Context, best []int, openness []float32, threads int) []int

	// Tracer and Keeper are how package uflh has the built-in engine write a proof and
	// keep its open work. Other modules leave them nil.
	Tracer trace.Tracer
	Keeper *frontier.Keeper
}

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
