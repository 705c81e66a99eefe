package benchmarks

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/run"
)

// claimTolerance is how far, relative to a recount, a method's own figure may be off.
const claimTolerance = 1e-9

// trial is a run that is yet to be made.
type trial struct {
	record *Run
	method Method
	load   func() (*instance.Instance, error)
}

// claim is a plan as a method reported it.
type claim struct {
	seconds, cost float64
	open          []int
}

// make fills in the record. The error is the instance's: a method's makes a failed run.
func (t *trial) make(ctx context.Context) error {
	in, err := t.load()
	if err != nil {
		return err
	}
	solve, release, err := t.method.prepare(ctx, in)
	if err != nil {
		return err
	}
	result, claims, err := t.time(ctx, solve, in)
	release()
	if err == nil {
		err = t.verify(in, result, claims)
	}
	if err != nil {
		t.record.Status, t.record.Error, t.record.History = failed, err.Error(), nil
	}
	return nil
}

// time calls the method, and notes by the campaign's own clock when each plan came.
func (t *trial) time(ctx context.Context, solve solver, in *instance.Instance,
) (result uflh.Result, claims []claim, err error) {
	record, limits := t.record, t.record.Settings
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	began := time.Now()
	if limits.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, began.Add(limits.TimeLimit))
		defer cancel()
	}
	defer func() {
		record.Started, record.Seconds = began.UTC(), time.Since(began).Seconds()
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	var mu sync.Mutex // a user's search may report from several goroutines
	best := math.Inf(1)
	observe := func(p run.Progress) {
		mu.Lock()
		defer mu.Unlock()
		if record.Command == "" { // a command's lines were timed by us, before their recount
			p.Elapsed = time.Since(began)
		}
		if p.Cost < best {
			best, claims = p.Cost, append(claims, claim{p.Elapsed.Seconds(), p.Cost, slices.Clone(p.Open)})
			if record.Target != nil && best <= *record.Target {
				stop()
			}
		}
	}
	result, err = solve(ctx, in, heuristics.Settings{
		Seed: record.Seed, Threads: limits.Threads, TimeLimit: limits.TimeLimit,
		Iterations: limits.Iterations, Target: record.Target, Progress: observe,
	})
	return result, claims, err
}

// verify recounts every plan, and takes over the result where all is true.
func (t *trial) verify(in *instance.Instance, result uflh.Result, claims []claim) error {
	record := t.record
	record.StopReason, record.Iterations, record.Nodes = result.StopReason, result.Iterations, result.Nodes
	if result.Plan == nil {
		if len(claims) > 0 {
			return errors.New("it reported a plan, but returned none")
		}
		record.Status = statusOr(result.Status, run.Infeasible, run.Unknown)
		return nil
	}
	var best, last *eval.Plan
	for _, c := range append(claims, claim{record.Seconds, result.Plan.Cost, result.Plan.Open}) {
		plan, err := eval.Recount(in, c.open)
		if err != nil {
			return err
		}
		last = plan
		if !agree(c.cost, last) {
			return fmt.Errorf("it gave the cost %v for a plan that costs %v", c.cost, last.Cost)
		}
		if best == nil || last.Cost < best.Cost {
			best, record.History = last, append(record.History, Improvement{c.seconds, last.Cost})
		}
	}
	if !agree(best.Cost, last) {
		return fmt.Errorf("it returned a plan that costs %v, after reporting one that costs %v", last.Cost, best.Cost)
	}
	record.Status, record.Cost = statusOr(result.Status, run.Optimal, run.Feasible), &best.Cost
	for _, site := range best.Open {
		record.Open = append(record.Open, in.Site(site).Name)
	}
	if math.Abs(result.LowerBound) <= maxTotal {
		record.LowerBound = &result.LowerBound
	}
	if record.Target != nil && best.Cost <= *record.Target && record.StopReason == run.Interrupted {
		record.StopReason = run.TargetReached
	}
	return nil
}

func agree(cost float64, plan *eval.Plan) bool {
	size := plan.FixedCost + math.Abs(plan.ServiceCost) + math.Abs(plan.UnservedCost)
	return math.Abs(cost-plan.Cost) <= claimTolerance*size
}

// statusOr returns proved where that is what was claimed, and otherwise the fallback.
func statusOr(claimed, proved, fallback run.Status) run.Status {
	if claimed == proved {
		return proved
	}
	return fallback
}
