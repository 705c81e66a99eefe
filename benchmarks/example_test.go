package benchmarks_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"uflh/benchmarks"
	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/run"
)

// bestSingleSite is a search of our own: it tries each site alone.
func bestSingleSite(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
	var best *eval.Plan
	for site := range in.Sites() {
		if ctx.Err() != nil {
			return heuristics.Result{Plan: best, StopReason: run.ReasonOf(ctx)}, nil
		}
		if plan, err := eval.Recount(in, []int{site}); err == nil && (best == nil || plan.Cost < best.Cost) {
			best = plan
			settings.Progress(run.Progress{Cost: plan.Cost, Open: plan.Open, Improved: true})
		}
	}
	return heuristics.Result{Plan: best, StopReason: run.Converged}, nil
}

// Benchmark a method of your own against the exact engine.
func Example() {
	suite, err := benchmarks.OpenSuite("paper", nil)
	if err != nil {
		log.Fatal(err)
	}
	methods, err := benchmarks.Methods("builtin")
	if err != nil {
		log.Fatal(err)
	}
	methods = append(methods, benchmarks.NewMethod("single", bestSingleSite))

	dir, err := os.MkdirTemp("", "campaign")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	results, err := benchmarks.Campaign{Suite: suite, Methods: methods}.Run(context.Background(), dir)
	if err != nil {
		log.Fatal(err)
	}
	for _, figures := range results.Analyze().Methods {
		fmt.Printf("%s: %d hits, mean gap %.1f%%\n", figures.Method, figures.Hits, 100*figures.MeanGap)
	}
	// Output:
	// builtin: 10 hits, mean gap 0.0%
	// single: 0 hits, mean gap 15.3%
}
