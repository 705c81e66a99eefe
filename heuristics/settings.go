// Package heuristics holds what the searches share: their settings and result,
// greedy and randomised construction, descent, and restarts on several threads.
//
// Every search has the shape of a [Method]. [Greedy] and [Descent] are here; the
// stronger ones are in packages vns and tabu.
package heuristics

import (
	"context"
	"time"

	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// Method is a search. Running out of time or being cancelled is no error: the
// result holds the best plan so far and the reason.
type Method func(ctx context.Context, in *instance.Instance, settings Settings) (Result, error)

// Settings steer a search. With the zero value it runs on all cores and ends by
// itself. Unless a clock or the target ends it, the same settings on the same
// number of threads give the same result.
type Settings struct {
	Seed    uint64
	Threads int // 0 for all cores

	// With TimeLimit or Iterations set, a search goes on until it meets one.
	TimeLimit  time.Duration
	Iterations int64    // for each thread
	Target     *float64 // stop at a plan that costs this or less
	// Patience is how many list entries a search that ends by itself may touch
	// without finding a better plan. 0 sizes it to the instance.
	Patience int64

	Start    []int // a feasible plan to begin from; the result is never worse
	Progress run.Observer
}

// Result is the outcome of a search.
type Result struct {
	Plan       *eval.Plan // nil where no feasible plan was found
	Status     run.Status // never Optimal
	StopReason run.StopReason
	Iterations int64 // over all threads
}
