package sweep

import (
	"math"
	"slices"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// Row is the result for one number of open sites. Its time, nodes and iterations
// are those of all its solves.
type Row struct {
	Count int
	uflh.Result
}

// exactly returns the instance that a row is solved on: one that opens count sites.
func exactly(in *instance.Instance, count int) (*instance.Instance, error) {
	return in.With(instance.Rules{MinOpen: &count, MaxOpen: &count})
}

func unsolved(count int) Row {
	return Row{count, uflh.Result{
		Status: run.Unknown, StopReason: run.TimeLimit,
		HeuristicCost: math.Inf(1), LowerBound: math.Inf(-1), RootBound: math.Inf(-1), Gap: math.Inf(1),
	}}
}

// begin gives an unsolved row its first plan, which must be feasible.
func (r *Row) begin(in *instance.Instance, open []int) error {
	in, err := exactly(in, r.Count)
	if err != nil {
		return err
	}
	plan, err := eval.Recount(in, open)
	if err != nil {
		return err
	}
	r.Plan, r.Status, r.HeuristicCost = plan, run.Feasible, plan.Cost
	return nil
}

// absorb takes in another solve of the row's count. An unfinished one leaves the
// row its plan and bounds where those are the better.
func (r *Row) absorb(next uflh.Result) {
	next.Elapsed, next.Nodes, next.Iterations = next.Elapsed+r.Elapsed, next.Nodes+r.Nodes, next.Iterations+r.Iterations
	if next.StopReason != run.Proved {
		if r.Plan != nil && (next.Plan == nil || r.Plan.Cost < next.Plan.Cost) {
			next.Plan, next.Status, next.HeuristicCost = r.Plan, run.Feasible, r.HeuristicCost
		}
		next.LowerBound, next.RootBound = max(next.LowerBound, r.LowerBound), max(next.RootBound, r.RootBound)
		if next.Plan != nil {
			next.LowerBound, next.RootBound = min(next.LowerBound, next.Plan.Cost), min(next.RootBound, next.Plan.Cost)
			next.Gap = run.Gap(next.Plan.Cost, next.LowerBound)
		}
	}
	r.Result = next
}

func (r *Row) progress() run.Progress {
	p := run.Progress{Phase: run.Proving, Elapsed: r.Elapsed,
		Cost: math.Inf(1), LowerBound: r.LowerBound, Nodes: r.Nodes}
	if r.Plan != nil {
		p.Cost, p.Open = r.Plan.Cost, r.Plan.Open
	}
	return p
}

// Cheapest returns the place of the row with the cheapest plan, the first of equals;
// -1 where none has a plan.
func Cheapest(rows []Row) int {
	best := -1
	for k, row := range rows {
		if row.Plan != nil && (best < 0 || row.Plan.Cost < rows[best].Plan.Cost) {
			best = k
		}
	}
	return best
}

// InEveryPlan returns the sites that all the rows' plans open. Where a count has
// several best plans, it speaks of the one in the row.
func InEveryPlan(rows []Row) (sites []int) {
	first := true
	for _, row := range rows {
		if row.Plan == nil {
			continue
		}
		if first {
			sites, first = slices.Clone(row.Plan.Open), false
		}
		sites = slices.DeleteFunc(sites, func(i int) bool {
			_, open := slices.BinarySearch(row.Plan.Open, i)
			return !open
		})
	}
	return sites
}
