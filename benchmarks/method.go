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

// Method is a contestant in a campaign. Get ours from [Methods], and make your
// own with [NewMethod].
type Method struct {
	name  string
	solve func(context.Context, *instance.Instance, heuristics.Settings) (uflh.Result, error)
	highs bool // HiGHS does one solve at a time in a process
}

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
	var names []string
	for _, method := range ourMethods() {
		names = append(names, method.name)
	}
	return names
}

// Methods returns our methods with these names. It is an error to name one that
// needs HiGHS where that cannot be loaded.
func Methods(names ...string) ([]Method, error) {
	ours, known := ourMethods(), MethodNames()
	var methods []Method
	for _, name := range names {
		k := slices.Index(known, name)
		if k < 0 {
			return nil, fmt.Errorf("unknown method %q: want some of %s", name, strings.Join(known, ", "))
		}
		if ours[k].highs {
			if _, err := highs.Load(); err != nil {
				return nil, fmt.Errorf("method %s: %w", name, err)
			}
		}
		methods = append(methods, ours[k])
	}
	return methods, nil
}

var highsTurn sync.Mutex

// takeHiGHS keeps a run's wait for HiGHS off its clock. HiGHS may still be winding
// down when a run has met its time limit, so release queues a trivial program behind it.
func takeHiGHS(ctx context.Context) (release func()) {
	highsTurn.Lock()
	return func() {
		defer highsTurn.Unlock()
		var trivial mip.Program
		trivial.AddColumn(1, 0, 1, false)
		_, _ = highs.Relax(ctx, &trivial) // only the wait matters
	}
}

func ourMethods() []Method {
	return []Method{
		NewMethod("greedy", heuristics.Greedy),
		NewMethod("descent", heuristics.Descent),
		searchMethod(uflh.VNS),
		searchMethod(uflh.Tabu),
		searchMethod(uflh.Both),
		exactMethod("builtin", exact.Builtin, false),
		exactMethod("builtin-cold", exact.Builtin, true),
		exactMethod("highs", exact.HiGHS, false),
		exactMethod("highs-cold", exact.HiGHS, true),
	}
}

func searchMethod(method uflh.Method) Method {
	solve := func(ctx context.Context, in *instance.Instance, s heuristics.Settings) (uflh.Result, error) {
		options := sharedOptions(s)
		options.Method, options.Iterations, options.Target = method, s.Iterations, s.Target
		return uflh.Search(ctx, in, options)
	}
	return Method{name: string(method), solve: solve}
}

func exactMethod(name string, engine exact.Engine, cold bool) Method {
	solve := func(ctx context.Context, in *instance.Instance, s heuristics.Settings) (uflh.Result, error) {
		options := sharedOptions(s)
		options.Engine, options.Cold = engine, cold
		return uflh.Solve(ctx, in, options)
	}
	return Method{name: name, solve: solve, highs: engine == exact.HiGHS}
}

func sharedOptions(s heuristics.Settings) uflh.Options {
	return uflh.Options{Seed: s.Seed, Threads: s.Threads, TimeLimit: s.TimeLimit, Progress: s.Progress}
}
