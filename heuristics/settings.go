// Package heuristics holds what the searches share. A ready-made search is a [Method]: [Greedy] and
// [Descent] are here, and the stronger ones are in packages vns and tabu.
//
// A search is built in three layers:
//
//   - A [Walker] is one thread's current plan, with the price of every move from it. It finds
//     the best move (scan.go), descends to a local optimum (descent.go), remembers the best
//     feasible plan, and knows when to stop (stop.go).
//   - An [Improver], such as tabu search, moves a walker on from a local optimum. One call of it
//     is an episode. A thread runs episode after episode, each from a new start (episodes.go).
//   - An [Explorer] is where VNS, tabu search and a solve begin (explorer.go). On a small instance it runs
//     such threads. On a large one it keeps a single main plan (main_plan.go), and runs the
//     episodes on one small region of it at a time (popmusic.go).
//
// [Greedy], [Descent] and [Restart] go without an explorer, and always work on all sites (launch.go).
//
// Time is counted in work, the number of list entries touched, so that a run can be repeated exactly.
package heuristics

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"time"

	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// Method is a search. Running out of time or being cancelled is no error: the
// result holds the best plan so far and the reason.
type Method func(ctx context.Context, in *instance.Instance, settings Settings) (Result, error)

// Settings control a search. With the zero value it runs on all cores and ends by
// itself. Unless a clock or the target ends it, the same settings on the same
// number of threads give the same result.
type Settings struct {
	Seed    uint64
	Threads int // 0 for all cores

	// With TimeLimit or Iterations set, a search goes on until it meets one.
	TimeLimit  time.Duration
	Iterations int64    // for each thread; each method says what it counts. Regions share the total.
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

func (s Settings) threads() int { return cmp.Or(s.Threads, runtime.GOMAXPROCS(0)) }

func (s Settings) check() error {
	switch {
	case s.Threads < 0 || s.TimeLimit < 0 || s.Iterations < 0 || s.Patience < 0:
		return errors.New("threads, time limit, iterations and patience must not be negative")
	case s.Target != nil && math.IsNaN(*s.Target):
		return errors.New("the target is NaN, not a number")
	}
	return nil
}

// patience returns the work without a better plan after which a search ends, or 0.
func (s Settings) patience(entries int) int64 {
	const perEntry, most, forTarget = 100_000, 1_000_000_000, 20
	usual := min(perEntry*int64(entries+1), most)
	switch {
	case s.Patience > 0:
		return s.Patience
	case s.TimeLimit > 0 || s.Iterations > 0:
		return 0
	case s.Target != nil:
		return forTarget * usual
	default:
		return usual
	}
}
