// Package highs solves linear and mixed-integer programs with the HiGHS
// library, which it loads at run time, without cgo.
//
// [Load] says whether the library is there, [Solve] solves a program, and
// [Relax] solves its linear relaxation. Answers are HiGHS's own, and hold to its
// tolerances.
//
// Any goroutine may call at any time: HiGHS runs on one thread of its own, and
// calls take turns. A call returns as soon as its context ends, even while HiGHS
// is in a phase that cannot be interrupted. HiGHS then winds down in the
// background and the next call waits for that, so a program must not be changed
// once it has been passed.
package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/exact/mip"
	"uflh/run"
)

// The statuses of a finished solve. One whose context ended first is [run.Unknown].
const Optimal, Infeasible = run.Optimal, run.Infeasible

// ErrGaveUp says that HiGHS ended by itself, without an optimum or a proof that there is none.
var ErrGaveUp = errors.New("HiGHS gave up")

// Settings are those of [Solve]. The zero value is HiGHS's defaults with a gap of 0.
type Settings struct {
	Seed uint64

	// Start holds a value for every column, or is nil. With a start, HiGHS spends
	// its time on the proof: its heuristics, restarts and strong branching are off.
	Start []float64

	// Progress, if set, gets the result so far: for each better solution, many times a second without
	// Values, and at the end. It runs on the caller's goroutine, never after the call has returned,
	// and must not call [Solve] or [Relax].
	Progress func(Result)
}

// Result is the outcome of a solve.
type Result struct {
	Status     run.Status
	Bound      float64 // no solution is cheaper; -Inf before there is a bound
	Nodes      int64
	Iterations int64     // of the simplex method
	Values     []float64 // the best solution, or nil
	Duals      []float64 // from [Relax]: the multipliers of the rows, or nil

	// StartAccepted says that the first solution which HiGHS reported as its
	// incumbent was the start.
	StartAccepted bool
}

// Solve finds the best solution of a program that has integer columns.
func Solve(ctx context.Context, p *mip.Program, settings Settings) (Result, error) {
	if settings.Start != nil && len(settings.Start) != p.Columns() {
		return Result{}, fmt.Errorf("the start has %d values for %d columns", len(settings.Start), p.Columns())
	}
	return submit(ctx, p, settings, false)
}

// Relax solves a program as if no column had to be whole.
func Relax(ctx context.Context, p *mip.Program) (Result, error) {
	return submit(ctx, p, Settings{}, true)
}

// submit hands a job to HiGHS's thread and follows it until it or the context ends.
func submit(ctx context.Context, p *mip.Program, settings Settings, relaxed bool) (Result, error) {
	lib, err := load()
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	result := Result{Status: run.Unknown, Bound: math.Inf(-1)}
	j := &job{
		lib: lib, ctx: ctx, program: p, settings: settings, relaxed: relaxed || !slices.Contains(p.Integer, true),
		news: make(chan Result, 16), state: result,
	}
	for turn := thread(); ; {
		select {
		case turn <- j:
			turn = nil
		case news, more := <-j.news:
			if !more {
				return result, j.err
			}
			result.take(news, settings)
		case <-ctx.Done():
			for len(j.news) > 0 {
				result.take(<-j.news, settings)
			}
			return result, nil
		}
	}
}

// take brings the result up to date, and tells the caller.
func (r *Result) take(news Result, settings Settings) {
	if settings.Progress != nil {
		settings.Progress(news)
	}
	news.StartAccepted = r.StartAccepted
	if news.Values == nil {
		news.Values = r.Values
	} else if r.Values == nil {
		news.StartAccepted = slices.EqualFunc(news.Values, settings.Start, nearlyEqual)
	}
	*r = news
}

func nearlyEqual(a, b float64) bool { return math.Abs(a-b) <= 1e-6 }
