package job

import (
	"fmt"
	"math"
	"slices"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/eval"
	"uflh/exact"
	"uflh/exact/branch"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile"
	"uflh/internal/spell"
	"uflh/run"
	"uflh/sweep"
)

// WorstDistance names the objective of [uflh.Options.WorstDistance].
const WorstDistance = "worst-distance"

// Describe begins the result of solve, search or eval. The plan may be nil.
func (p Problem) Describe(plan *eval.Plan) *result.Document {
	doc := result.Describe(p.Input, plan)
	doc.Rules = p.Rules
	if p.Baseline != nil {
		doc.Baseline = p.describeBaseline(plan)
	}
	doc.Seconds = float64(clock.Elapsed().Microseconds()) / 1e6
	return doc
}

func (j *Job) describe(outcome uflh.Result) *result.Document {
	doc := j.problem.Describe(outcome.Plan)
	doc.Status, doc.StopReason, doc.Obstacle = outcome.Status, &outcome.StopReason, outcome.Obstacle
	doc.Seed, doc.Threads = &j.Options.Seed, j.Options.Threads
	if outcome.Status == run.Infeasible && !j.Options.NoConflict {
		doc.Conflict, doc.ConflictMinimal = append(result.Texts{}, outcome.Conflict...), &outcome.ConflictMinimal
	}
	if !j.Options.Cold {
		doc.Method, doc.Iterations = string(j.Options.Method), &outcome.Iterations
	}
	if j.Options.Engine != "" {
		doc.Proof = describeProof(j.Options, outcome)
	}
	if j.Options.WorstDistance {
		doc.Objective = WorstDistance
	}
	if j.Options.WorstDistance && doc.Travel != nil {
		doc.WorstDistance, doc.WorstBound = &doc.Travel.Worst, Finite(outcome.WorstBound)
	}
	if j.Options.Alternatives > 0 {
		doc.Alternatives = []result.Alternative{}
	}
	for _, other := range outcome.Alternatives {
		doc.Alternatives = append(doc.Alternatives, result.Alternative{
			Open: SiteNames(j.problem.Instance, other.Plan.Open), Cost: other.Plan.Cost,
			Status: other.Status, LowerBound: Finite(other.LowerBound),
		})
	}
	if j.Amend != nil {
		j.Amend(doc)
	}
	return doc
}

func (j *Job) describeSweep(rows []sweep.Row) *planfile.Sweep {
	whole := j.problem.Describe(nil)
	doc := &planfile.Sweep{
		Schema: result.Schema, InEveryPlan: SiteNames(j.problem.Instance, sweep.InEveryPlan(rows)),
		Seconds: whole.Seconds, Notes: whole.Notes, Warnings: whole.Warnings, Plans: []*result.Document{},
	}
	if best := sweep.Cheapest(rows); best >= 0 {
		doc.BestCount = &rows[best].Count
	}
	for _, row := range rows {
		plan := j.describe(row.Result)
		plan.Rules.MinOpen, plan.Rules.MaxOpen = &row.Count, &row.Count
		plan.Count, plan.Seconds = &row.Count, row.Elapsed.Seconds()
		if !j.Outputs.JSON && j.Outputs.Format != planfile.JSON {
			plan.Assignment = nil // which is most of the memory
		}
		for _, own := range plan.Warnings[len(j.problem.Warnings):] {
			doc.Warnings = append(doc.Warnings, fmt.Sprintf("with %d open, %s", row.Count, own))
		}
		doc.Plans = append(doc.Plans, plan)
	}
	return doc
}

// describeBaseline compares the problem's baseline with a plan, which may be nil.
func (p Problem) describeBaseline(plan *eval.Plan) *result.Baseline {
	today, in := p.Baseline.Plan, p.Instance
	b := &result.Baseline{
		Open: SiteNames(in, today.Open), Cost: Finite(today.Cost), Plan: today,
		Broken: append(result.Texts{}, p.Baseline.Broken...), Travel: result.Describe(p.Input, today).Travel,
	}
	if plan != nil {
		opened, closed, moved := p.Baseline.Changes(plan)
		b.Opened, b.Closed = SiteNames(in, opened), SiteNames(in, closed)
		saving := spell.Change(today.Cost-plan.Cost, plan.FixedCost, plan.ServiceCost, plan.UnservedCost)
		b.Saving, b.CustomersMoved = Finite(saving), new(len(moved))
	}
	return b
}

func describeProof(options uflh.Options, outcome uflh.Result) *result.Proof {
	proof := &result.Proof{
		LowerBound: Finite(outcome.LowerBound), Gap: Finite(outcome.Gap),
		HeuristicCost: Finite(outcome.HeuristicCost), RootBound: Finite(outcome.RootBound),
		Nodes: outcome.Nodes, Done: outcome.Done, Engine: string(options.Engine), Kernel: branch.Kernel(),
	}
	if options.Engine == exact.HiGHS {
		proof.Kernel, proof.Model, proof.SimplexIterations = "", options.Model, &outcome.SimplexIterations
		proof.StartAccepted, proof.ConfirmedByBuiltin = &outcome.StartAccepted, &outcome.ConfirmedByBuiltin
	}
	return proof
}

// SiteNames returns the names of some sites, each once and in the instance's order.
func SiteNames(in *instance.Instance, sites []int) result.Texts {
	names := result.Texts{}
	for _, i := range slices.Compact(slices.Sorted(slices.Values(sites))) {
		names = append(names, in.Site(i).Name)
	}
	return names
}

// Finite returns nil, which is null in JSON, for an infinite number or NaN.
func Finite(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}

// Unbounded returns a result that has no plan, and knows no bound.
func Unbounded() uflh.Result {
	none := math.Inf(1)
	return uflh.Result{
		Status: run.Unknown, HeuristicCost: none, LowerBound: -none, RootBound: -none, Gap: none, WorstBound: -none,
	}
}
