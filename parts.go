package uflh

import (
	"context"
	"errors"
	"math"

	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/parts"
	"uflh/run"
)

// Parts says how [Split] divides a solve.
type Parts struct {
	Count int    // from 1 to 10,000
	Proof bool   // the parts record what [Merge] needs to write a proof
	About []byte // JSON or nothing; the uflh command keeps the rules and notes of its input here
}

// Split begins a solve, and shares out its open subtrees as parts of similar work in
// the folder dir. Any process that has the folder and the instance can then call
// [SolvePart], and at any time [Merge]. The options' Gap holds for all of them.
//
// At a time limit it shares out the subtrees that it has. If the context is cancelled,
// it writes no split and returns that error.
func Split(ctx context.Context, in *instance.Instance, dir string, into Parts, options Options) (Result, error) {
	s, err := newSolver(in, options, splitCall)
	if err != nil {
		return Result{}, err
	}
	splitting, err := parts.Split(dir, in, into.Count, checkpoint.Aim{Gap: options.Gap, Proof: into.Proof}, into.About)
	if err != nil {
		return Result{}, err
	}
	s.kept = splitting.Run
	result, err := s.within(ctx, s.cheapest)
	if err == nil && errors.Is(ctx.Err(), context.Canceled) {
		err = ctx.Err()
	}
	if err != nil {
		return Result{}, err
	}
	if result.StopReason == run.Interrupted {
		result.StopReason = run.PartsMissing
	}
	return result, splitting.Deal()
}

// SolvePart goes on with one part of a split, counted from 1. It saves as [Solve] does
// with a checkpoint, and trades plans with the other parts through the folder. A part
// may be killed, solved again, or solved by two processes at once.
//
// The result's stop reason is [run.PartFinished] once the part needs no more work. Its
// bound is that of the whole solve's root, and Nodes and Done are the part's own.
func SolvePart(ctx context.Context, in *instance.Instance, dir string, part int, options Options) (Result, error) {
	s, folder, err := partSolver(in, dir, options, partCall)
	if err != nil {
		return Result{}, err
	}
	ctx, overtaken := context.WithCancel(ctx)
	defer overtaken()
	if s.kept, err = folder.Part(part, overtaken); err != nil {
		return Result{}, err
	}
	s.options.Seed += uint64(part) << 32 // so that each part searches elsewhere
	result, err := s.within(ctx, s.cheapest)
	if err == nil && result.Status == run.Infeasible && !folder.Finished(part) { // plainly so: the engine did not run
		s.kept.From.Open, s.kept.From.Bound = nil, math.Inf(1)
		err = s.kept.Save(s.kept.From)
	}
	if err == nil && folder.Finished(part) {
		result.StopReason, result.Done = run.PartFinished, 1
	}
	return result, err
}

// Merge returns what the parts of a split have shown so far, and changes nothing in the
// folder. Missing lists the parts that are not finished. While there are any, the result is
// not optimal: it has the best plan, a valid bound, and the stop reason [run.PartsMissing].
func Merge(ctx context.Context, in *instance.Instance, dir string, options Options,
) (result Result, missing []int, err error) {
	s, folder, err := partSolver(in, dir, options, mergeCall)
	if err != nil {
		return Result{}, nil, err
	}
	if s.kept, missing, err = folder.Merge(options.Proof != nil); err != nil {
		return Result{}, nil, err
	}
	result, err = s.within(ctx, s.cheapest)
	if result.Status != "" && missing != nil {
		result.StopReason, result.Done = run.PartsMissing, 1-float64(len(missing))/float64(folder.Count())
		if result.Status == run.Optimal {
			result.Status = run.Feasible
		}
	}
	return result, missing, err
}

// partSolver prepares work on a folder, under the gap that it was split for.
func partSolver(in *instance.Instance, dir string, options Options, c call) (*solver, *parts.Folder, error) {
	s, err := newSolver(in, options, c)
	if err != nil {
		return nil, nil, err
	}
	folder, err := parts.Open(dir)
	if err != nil {
		return nil, nil, err
	}
	s.options.Gap = folder.Gap
	return s, folder, folder.Bind(in)
}
