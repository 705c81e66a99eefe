// Package promised uses each name that the docs and examples of the release d7c25d6 show, with
// the type that it had there. If this file builds, so do programs that follow them. It builds
// in the release's checkout too, so a line here is only ever added, never changed.
package promised

import (
	"context"
	"io"
	"time"

	"uflh"
	"uflh/benchmarks"
	"uflh/eval"
	"uflh/exact"
	"uflh/exact/branch"
	"uflh/exact/highs"
	"uflh/exact/mip"
	"uflh/exact/model"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/formats/table"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/pseudoboolean"
	"uflh/report/campaign"
	"uflh/report/explain"
	"uflh/run"
	"uflh/sweep"
	"uflh/tabu"
	"uflh/vns"
)

// A value of each type that a field may have.
var (
	ctx      context.Context
	in       *instance.Instance
	plan     *eval.Plan
	status   run.Status
	reason   run.StopReason
	observer run.Observer
	reader   io.Reader
	writer   io.Writer
	duration time.Duration
	text     string
	yes      bool
	count    int
	long     int64
	seed     uint64
	number   float64
	sites    []int
)

// is and are compile only for values of the given types.
func is[T any](T) {}

func are[T, U any](T, U) {}

func _() {
	options := uflh.Options{
		Method: uflh.Both, Seed: seed, Threads: count, TimeLimit: duration, Start: sites, Progress: observer,
		Iterations: long, Target: &number, Engine: exact.Builtin, Model: text, Gap: number, Cold: yes,
		Proof: writer, ProofRules: []byte(text), Checkpoint: text, CheckpointEvery: duration,
	}
	_ = uflh.Result{
		Plan: plan, Status: status, StopReason: reason, Obstacle: text, Elapsed: duration, Iterations: long,
		HeuristicCost: number, LowerBound: number, RootBound: number, Gap: number, Nodes: long, Done: number,
		SimplexIterations: long, StartAccepted: yes, ConfirmedByBuiltin: yes,
	}
	_ = uflh.Verdict{Status: status, Open: sites, Cost: number, LowerBound: number, Tolerance: number, Leaves: long}
	_ = []uflh.Method{uflh.VNS, uflh.Tabu}

	are[uflh.Result, error](uflh.Solve(ctx, in, options))
	are[uflh.Result, error](uflh.Search(ctx, in, options))
	are[uflh.Verdict, error](uflh.Verify(ctx, in, reader))
	are[uflh.Result, error](uflh.Split(ctx, in, text, uflh.Parts{Count: count, Proof: yes}, options))
	are[uflh.Result, error](uflh.SolvePart(ctx, in, text, count, options))
	is[func(context.Context, *instance.Instance, string, uflh.Options) (uflh.Result, []int, error)](uflh.Merge)
}

func _() {
	_ = []run.Status{run.Optimal, run.Feasible, run.Infeasible, run.Unknown}
	_ = []run.StopReason{
		run.Proved, run.Converged, run.GapReached, run.TargetReached, run.IterationLimit, run.TimeLimit,
		run.Interrupted, run.PartFinished, run.PartsMissing, run.ReasonOf(ctx),
	}
	_ = []run.Phase{run.Searching, run.Proving}
	observer(run.Progress{
		Phase: run.Proving, Elapsed: duration, Cost: number, Open: sites, Improved: yes, LowerBound: number,
		Nodes: long, Done: number, Remaining: duration,
	})
}

func _() {
	b := instance.Builder{Ties: instance.Pessimistic, Geographic: yes}
	at := &instance.Point{X: number, Y: number}
	customer := instance.Customer{Name: text, UnservedCost: &number, Demand: &number, Location: at}
	is[error](b.AddSite(instance.Site{Name: text, FixedCost: number, State: instance.Free, Location: at}))
	is[error](b.AddCustomer(customer, []instance.Choice{{Site: count, Cost: number}}))
	is[error](b.AddRankedCustomer(customer, []instance.Link{{Site: count, Cost: number, Preference: number}}))
	is[error](b.SetGeometry(instance.Geometry{Radius: number, Rounding: instance.RoundUp, Rate: &number}))
	is[error](b.AddLocatedCustomer(customer))
	_, _ = []instance.State{instance.ForcedOpen, instance.ForcedClosed}, []instance.Ties{instance.Optimistic}
	are[int, int](in.Sites(), in.Customers())
	are[instance.Site, instance.Customer](in.Site(count), in.Customer(count))
	are[[]int32, []float64](in.List(count))

	made := are[*instance.Instance, error]
	made(b.Build())
	made(in.With(instance.Rules{
		MinOpen: &count, MaxOpen: &count, ForceOpen: sites, ForceClosed: sites, UnservedCost: &number,
	}))
	made(in.WithTaste(ctx, instance.Taste{Noise: number, Triangular: yes}, seed))
	made(in.WithoutFixedCosts())
	made(in.WithFullLists())
	made(instance.DualityGap(count))
	made(instance.Recipe{Sites: count, Customers: count, FixedCostScale: number, Nearest: count}.Generate(ctx))
	made(instance.Region{Sites: count, Customers: count, FixedCostScale: number, Contrast: number}.Generate(ctx))
	are[instance.Recipe, instance.Region](instance.PaperRecipe(1, 1, seed), instance.UsualRegion(1, 1, seed))
}

func _() {
	are[*formats.Input, error](formats.ReadFile(ctx, text, formats.Options{}))
	input, _ := formats.Read(ctx, reader, text, formats.Options{Format: formats.JSON})
	is[error](formats.Write(writer, input.Instance, formats.JSON))
	in, _, _ = table.Read(ctx, reader, text, table.Options{}, instance.Optimistic)
	document, _ := result.Read(reader, text)
	are[*eval.Plan, []string](document.Check(in))

	polynomial := pseudoboolean.Polynomial{
		Names: []string{text}, Terms: []pseudoboolean.Term{{Coefficient: number, Variables: []int32{0}}},
	}
	are[*instance.Instance, error](polynomial.Instance())
	is[float64](polynomial.Value([]bool{yes}))
	_, _, _ = pseudoboolean.FromInstance, pseudoboolean.Pair{}, model.Build
}

func _() {
	are[*eval.Plan, error](eval.Recount(in, sites))
	_ = eval.Plan{
		Open: sites, Assignment: []int{eval.Unserved},
		Cost: number, FixedCost: number, ServiceCost: number, UnservedCost: number,
	}
	var _ *eval.Tables

	settings := heuristics.Settings{
		Seed: seed, Threads: count, TimeLimit: duration, Iterations: long, Target: &number, Start: sites,
		Progress: observer, Patience: long,
	}
	_ = heuristics.Result{Plan: plan, Status: status, StopReason: reason, Iterations: long}
	_ = []heuristics.Method{vns.Search, tabu.Search, heuristics.Greedy, heuristics.Descent}
	are[heuristics.Result, error](heuristics.NewExplorer(in, vns.Improve, tabu.Improve).Search(ctx, settings))
	are[heuristics.Result, error](heuristics.Restart(ctx, in, settings, func(w *heuristics.Walker) {
		move := eval.Move{Close: w.RandomSite(yes), Open: eval.None}
		are[bool, bool](w.Next(), w.Allows(move))
		w.Apply(move)
		w.Descend()
		_ = w.Roam
	}))
}

func _() {
	settings := exact.Settings{
		Engine: exact.HiGHS, Model: text, Start: sites, Gap: number, Threads: count, Seed: seed, Progress: observer,
	}
	are[exact.Result, error](exact.Solve(ctx, in, settings))
	are[branch.Result, error](branch.Solve(ctx, in, branch.Settings{Start: sites, Gap: number, Threads: count}))
	are[float64, error](branch.RootBound(ctx, in))
	_ = exact.Result{Plan: plan, Status: status, StopReason: reason, LowerBound: number, RootBound: number, Nodes: long}
	_ = branch.Result{Plan: plan, Status: status, StopReason: reason, LowerBound: number, RootBound: number}

	var p mip.Program
	p.AddTerm(number, p.AddColumn(number, number, number, yes))
	p.EndRow(number, number)
	_, _ = highs.Load()
	answer, _ := highs.Solve(ctx, &p, highs.Settings{})
	are[bool, float64](answer.Status == highs.Optimal, p.Objective(answer.Values))
}

func _() {
	rows, _ := sweep.Solve(ctx, in, sweep.Options{From: count, To: count, Solve: uflh.Options{}})
	count, status, plan = rows[0].Count, rows[0].Status, rows[0].Plan

	price, _ := explain.PriceOfIgnoring(ctx, in, plan, uflh.Options{})
	are[*eval.Plan, *eval.Plan](price.Promised, price.Real)

	suite, _ := benchmarks.OpenSuite(text, nil)
	methods, _ := benchmarks.Methods(text, text)
	results, _ := benchmarks.Campaign{
		Suite: suite, Methods: append(methods, benchmarks.NewMethod(text, vns.Search)), Seeds: []uint64{seed},
		Settings: benchmarks.Settings{TimeLimit: duration},
	}.Run(ctx, text)
	figures := results.Analyze().Methods[0]
	text, count, number = figures.Method, figures.Hits, figures.MeanGap
	results, _ = benchmarks.Open(text)
	is[error](campaign.Write(text, results.Analyze()))
}
