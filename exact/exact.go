// Package exact proves plans optimal. It takes a start, and returns a plan, a
// lower bound and a status.
package exact

import (
	"context"

	"uflh/eval"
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
}

// Result is the outcome of an exact solve.
type Result struct {
	Plan       *eval.Plan // nil where no feasible plan was found
	Status     run.Status
	StopReason run.StopReason
	LowerBound float64 // no plan is cheaper; +Inf for an infeasible instance
	RootBound  float64 // the model's LP bound, as far as it was computed; else -Inf
	Nodes      int64

	// From HiGHS only.
	SimplexIterations int64
	StartAccepted     bool // HiGHS held the start as its incumbent
	// ConfirmedByBuiltin says that HiGHS's answer was no proof, as when the costs
	// are finer than its tolerances, and that the built-in engine took over.
	ConfirmedByBuiltin bool
}
