package uflh

import (
	"context"
	"math"
	"time"

	"uflh/exact"
	"uflh/heuristics"
	"uflh/internal/trim"
	"uflh/tabu"
	"uflh/vns"
)

// improvers returns what a method runs in turn, or nil for an unknown one.
func (m Method) improvers() []heuristics.Improver {
	switch m {
	case "", Both:
		return []heuristics.Improver{tabu.Improve, vns.Improve, tabu.Improve, tabu.Improve}
	case VNS:
		return []heuristics.Improver{vns.Improve}
	case Tabu:
		return []heuristics.Improver{tabu.Improve}
	}
	return nil
}

func (s *solver) searchSettings() heuristics.Settings {
	o := s.options
	return heuristics.Settings{
		Seed: o.Seed, Threads: o.Threads, Start: o.Start, Progress: o.Progress,
		Iterations: o.Iterations, Target: o.Target,
	}
}

// search is the work of [Search].
func (s *solver) search(ctx context.Context) (Result, error) {
	if err := s.prepare(ctx); err != nil {
		return Result{}, err
	}
	settings := s.searchSettings()
	settings.TimeLimit = s.options.TimeLimit // so that it does not end by itself
	found, err := s.explorer.Search(ctx, settings)
	if err != nil {
		return Result{}, err
	}
	result := searched(found)
	result.setPlan(s.unmerged(found.Plan), math.Inf(-1))
	return result, nil
}

func searched(found heuristics.Result) Result {
	result := Result{
		Status: found.Status, StopReason: found.StopReason, Iterations: found.Iterations,
		HeuristicCost: math.Inf(1), RootBound: math.Inf(-1),
	}
	if found.Plan != nil {
		result.HeuristicCost = found.Plan.Cost
	}
	return result
}

// warmStart searches for a small share of what the proof is likely to take, and
// for at most half of the time that is left, unless a first descent needs more.
func (s *solver) warmStart(ctx context.Context) (heuristics.Result, error) {
	if s.options.Cold {
		return heuristics.Result{}, nil
	}
	settings := s.searchSettings()
	settings.Patience = s.patience()
	search := s.explorer.Begin
	if s.options.Engine == exact.HiGHS {
		search = s.explorer.Search
	}
	if deadline, ok := ctx.Deadline(); ok {
		const firstDescent = 150 * time.Nanosecond // for each entry, with the set-up
		settings.TimeLimit = max(time.Until(deadline)/2, firstDescent*time.Duration(s.merged.Instance.Entries()+1))
	}
	return search(ctx, settings)
}

// patience returns the work without a better plan that ends the warm start.
func (s *solver) patience() int64 {
	const leastPerEntry, most = 20, 1_000_000_000
	in := s.merged.Instance
	sites, perEntry := int64(in.Sites()), int64(leastPerEntry)
	switch {
	case s.options.Engine == exact.HiGHS: // which gives the search no further turn
		perEntry = 20 * sites
	case !trim.Classical(in) || !in.RuleSet().CountsOnly(): // or else the relaxation is the better guide
		// Below 100 sites the tree is so small that a better start saves little.
		few := min(sites, 100)
		perEntry = max(perEntry, 2*sites*few*few/(100*100))
	}
	return min(perEntry*int64(min(in.Entries(), most)+1), most)
}
