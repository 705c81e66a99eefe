// Package run holds the words that every method and engine uses for how a run
// is going and how it ended.
package run

import (
	"context"
	"errors"
	"math"
	"time"
)

// Status says what is known about a run's plan.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // proved: no plan is cheaper
	Feasible   Status = "feasible"   // a plan, without that proof
	Infeasible Status = "infeasible" // proved: there is no plan
	Unknown    Status = "unknown"    // no plan was found, and none was ruled out
)

// StopReason says why a run ended.
type StopReason string

// The reasons to stop.
const (
	Proved         StopReason = "proved"    // optimality or infeasibility
	Converged      StopReason = "converged" // a search stopped finding better plans
	GapReached     StopReason = "gap"
	TargetReached  StopReason = "target"
	IterationLimit StopReason = "iterations"
	TimeLimit      StopReason = "time_limit"
	Interrupted    StopReason = "interrupted"
	PartFinished   StopReason = "part_finished" // of a split; the merge says what all parts show
	PartsMissing   StopReason = "parts_missing"
)

// ReasonOf returns why a finished context stops a run: [TimeLimit] after its
// deadline, [Interrupted] otherwise.
func ReasonOf(ctx context.Context) StopReason {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return TimeLimit
	}
	return Interrupted
}

// Phase is the part of a run that is at work.
type Phase string

// The phases.
const (
	Searching Phase = "search"
	Proving   Phase = "proof"
)

// Progress is the state of a run. An [Observer] gets one for every better plan,
// and a few each second while an exact engine works on the bound.
type Progress struct {
	Phase      Phase
	Elapsed    time.Duration
	Cost       float64 // of the best plan; +Inf before there is one
	Open       []int   // the best plan; must not be changed
	Improved   bool    // this report brings a better plan
	LowerBound float64 // -Inf before there is one
	Nodes      int64
	// Done is the estimated share of the proof that has been made, from 0 to 1, and
	// Remaining the estimated time to its end. Both are 0 before there is an estimate.
	Done      float64
	Remaining time.Duration
}

// Observer receives progress. Calls never overlap, and the run waits for each.
type Observer func(Progress)

// Gap returns (cost − bound) / |cost|. It is 0 where the bound reaches the cost,
// and +Inf where either is missing or the cost is 0 above a lower bound.
func Gap(cost, bound float64) float64 {
	switch {
	case math.IsInf(cost, 1):
		return math.Inf(1)
	case bound >= cost:
		return 0
	}
	return (cost - bound) / math.Abs(cost)
}
