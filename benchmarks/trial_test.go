package benchmarks

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestMethodsAreNotBelieved(t *testing.T) {
	suite := testSuite(1, 6)
	in := testkit.Must(suite.Entries[0].Load(t.Context()))
	good, bad := testkit.Must(eval.Recount(in, []int{0})), testkit.Must(eval.Recount(in, []int{1}))
	if good.Cost > bad.Cost {
		good, bad = bad, good
	}
	for cause, behave := range map[string]func(report run.Observer) (*eval.Plan, error){
		"out of luck":   func(run.Observer) (*eval.Plan, error) { return good, errors.New("out of luck") },
		"panic: oops":   func(run.Observer) (*eval.Plan, error) { panic("oops") },
		"gave the cost": func(run.Observer) (*eval.Plan, error) { return &eval.Plan{Open: good.Open, Cost: good.Cost - 1}, nil },
		"infeasible":    func(run.Observer) (*eval.Plan, error) { return &eval.Plan{}, nil },
		"gave the cost 1 ": func(report run.Observer) (*eval.Plan, error) {
			report(run.Progress{Cost: 1, Open: good.Open})
			return good, nil
		},
		"after reporting": func(report run.Observer) (*eval.Plan, error) {
			report(run.Progress{Cost: good.Cost, Open: good.Open})
			return bad, nil
		},
		"returned none": func(report run.Observer) (*eval.Plan, error) {
			report(run.Progress{Cost: good.Cost, Open: good.Open})
			return nil, nil
		},
	} {
		c, dir := Campaign{Suite: suite}, t.TempDir()
		c.Methods = []Method{NewMethod("mine", func(_ context.Context, _ *instance.Instance, s heuristics.Settings) (heuristics.Result, error) {
			plan, err := behave(s.Progress)
			return heuristics.Result{Plan: plan}, err
		})}
		mustRun(t, c, dir)
		c.Methods = []Method{guess("mine", new(atomic.Int64))}
		a := mustRun(t, c, dir).Analyze()
		if wantSentence(t, a.Errors, cause); a.Methods[0].Failed != 1 || a.Instances[0].Best != nil {
			t.Errorf("%s: %+v", cause, a.Methods[0])
		}
		c.RetryFailed = true
		if a := mustRun(t, c, dir).Analyze(); len(a.Errors) > 0 || strings.Count(readRuns(dir), "\n") != 1 {
			t.Errorf("%s: after a retry, %q and\n%s", cause, a.Errors, readRuns(dir))
		}
	}
}

func TestOurMethods(t *testing.T) {
	for _, name := range MethodNames() {
		t.Run(name, func(t *testing.T) {
			if strings.HasPrefix(name, "highs") {
				testkit.NeedHiGHS(t)
			}
			suite := testSuite(2, 8)
			for k, entry := range suite.Entries {
				best := testkit.BruteForce(testkit.Must(entry.Load(t.Context()))).Best
				suite.Entries[k].Reference = &Reference{Cost: best.Cost, Kind: optimal}
			}
			c := Campaign{Suite: suite, Methods: testkit.Must(Methods(name)), Settings: Settings{Iterations: 200}}
			a := mustRun(t, c, t.TempDir()).Analyze()
			f, isExact := a.Methods[0], strings.HasPrefix(name, "highs") || strings.HasPrefix(name, "builtin")
			weak := slices.Contains([]string{"greedy", "descent"}, name)
			if len(a.Errors) > 0 || f.NoPlan > 0 || !weak && f.Hits != 2 || isExact != (f.Proved == 2) {
				t.Errorf("%q, %+v", a.Errors, f)
			}
			if record := a.Results.Runs[0]; isExact != (record.LowerBound != nil) {
				t.Errorf("lower bound %v", record.LowerBound)
			}
		})
	}
	_, err := Methods("annealing")
	wantError(t, err, "want some of greedy, descent")
}

func TestStopAtReference(t *testing.T) {
	suite := testSuite(1, 120) // far too hard to prove in a test
	suite.Entries[0].Reference = &Reference{Cost: 1e9, Kind: bestKnown}
	c := Campaign{
		Suite: suite, Methods: testkit.Must(Methods("tabu", "builtin", "builtin-cold")),
		Settings: Settings{TimeLimit: time.Minute, StopAtReference: true},
	}
	for _, record := range mustRun(t, c, t.TempDir()).Runs {
		if record.StopReason != run.TargetReached || record.Status != run.Feasible {
			t.Errorf("%v: %s, %s %s", record.name(), record.Status, record.StopReason, record.Error)
		}
	}
}

func TestTimeLimitEndsTheContext(t *testing.T) {
	patient := NewMethod("patient", func(ctx context.Context, _ *instance.Instance, _ heuristics.Settings) (heuristics.Result, error) {
		<-ctx.Done()
		return heuristics.Result{StopReason: run.ReasonOf(ctx)}, nil
	})
	c := Campaign{Suite: testSuite(1, 3), Methods: []Method{patient}, Settings: Settings{TimeLimit: time.Millisecond}}
	if record := mustRun(t, c, t.TempDir()).Runs[0]; record.StopReason != run.TimeLimit || record.Status != run.Unknown {
		t.Errorf("%s, %s", record.Status, record.StopReason)
	}
}
