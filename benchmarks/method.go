package benchmarks

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"uflh"
	"uflh/exact"
	"uflh/exact/highs"
	"uflh/exact/mip"
	"uflh/heuristics"
	"uflh/instance"
)

// Method is what a campaign compares. Get ours from [Methods], and make your own
// with [NewMethod] or [NewCommand].
type Method struct {
	name    string
	solve   solver   // nil for a command
	command string   // its line, as it was given and as it is stored with each run; "" for a method in Go
	words   []string // of that line
	highs   bool     // HiGHS does one solve at a time in a process
}

type solver func(context.Context, *instance.Instance, heuristics.Settings) (uflh.Result, error)

// NewMethod enters a search under a name. Stored runs are filed under that name,
// so give a changed search a new one.
//
// The search gets the seed, the threads and the limits in its settings, and the
// time limit as its context's deadline too. It should pass each better plan to
// Settings.Progress, with Cost and Open set: a plan that it only returns counts as
// found at the run's end. Of the returned plan, only Open and Cost are read. All
// plans are recounted once the clock has stopped; a wrong cost, an error or a panic
// makes a failed run. Several runs may call the search at once.
func NewMethod(name string, search heuristics.Method) Method {
	solve := func(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (uflh.Result, error) {
		found, err := search(ctx, in, settings)
		return uflh.Result{
			Plan: found.Plan, Status: found.Status, StopReason: found.StopReason,
			Iterations: found.Iterations, LowerBound: math.Inf(-1),
		}, err
	}
	return Method{name: name, solve: solve}
}

// MethodNames returns the names that [Methods] knows: the searches, and each
// exact engine started from a search's plan and, as "-cold", without one.
func MethodNames() []string {
	return []string{"greedy", "descent", "vns", "tabu", "both", "builtin", "builtin-cold", "highs", "highs-cold"}
}

// Methods returns our methods with these names. It is an error to name one that
// needs HiGHS where that cannot be loaded.
func Methods(names ...string) (methods []Method, err error) {
	for _, name := range names {
		if !slices.Contains(MethodNames(), name) {
			return nil, fmt.Errorf("unknown method %q: want some of %s", name, strings.Join(MethodNames(), ", "))
		}
		method := ourMethod(name)
		if method.highs {
			if _, err := highs.Load(); err != nil {
				return nil, fmt.Errorf("method %s: %w", name, err)
			}
		}
		methods = append(methods, method)
	}
	return methods, nil
}

func ourMethod(name string) Method {
	switch name {
	case "greedy":
		return NewMethod(name, heuristics.Greedy)
	case "descent":
		return NewMethod(name, heuristics.Descent)
	}
	kind, cold := strings.CutSuffix(name, "-cold")
	engine := exact.Engine(kind)
	solve := func(ctx context.Context, in *instance.Instance, s heuristics.Settings) (uflh.Result, error) {
		options := uflh.Options{Seed: s.Seed, Threads: s.Threads, TimeLimit: s.TimeLimit, Progress: s.Progress}
		if engine == exact.Builtin || engine == exact.HiGHS {
			options.Engine, options.Cold = engine, cold
			return uflh.Solve(ctx, in, options)
		}
		options.Method, options.Iterations, options.Target = uflh.Method(name), s.Iterations, s.Target
		return uflh.Search(ctx, in, options)
	}
	return Method{name: name, solve: solve, highs: engine == exact.HiGHS}
}

var highsTurn sync.Mutex

// prepare does what must stay off a run's clock, and returns what to time and what to do afterwards.
func (m Method) prepare(ctx context.Context, in *instance.Instance) (_ solver, release func(), _ error) {
	if m.command != "" {
		return prepareCommand(m.words, in)
	}
	if !m.highs {
		return m.solve, func() {}, nil
	}
	highsTurn.Lock()
	return m.solve, func() {
		defer highsTurn.Unlock()
		// HiGHS may still be winding down after a time limit. A trivial program waits behind it.
		var trivial mip.Program
		trivial.AddColumn(1, 0, 1, false)
		_, _ = highs.Relax(ctx, &trivial)
	}, nil
}
