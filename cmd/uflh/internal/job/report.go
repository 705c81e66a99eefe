package job

import (
	"context"
	"time"

	"uflh"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/report/explain"
	"uflh/run"
	"uflh/sweep"
)

// newReport gathers what the web page shows. The context only hurries its further solves.
func (o Outputs) newReport(ctx context.Context, doc *result.Document, input *formats.Input, outcome uflh.Result,
	history []run.Progress, priced pricer,
) explain.Report {
	report := o.beginReport(doc, input)
	report.Result, report.History = outcome, history
	options := uflh.Options{Threads: o.Threads}
	if doc.Objective == WorstDistance {
		report.WorstDistance, options.WorstDistance, options.Distance = true, true, input.Distance
	} else if outcome.Plan != nil {
		report.Price, _ = priced() // the page says so where it is not known
	}
	report.Relaxed = withoutEachRule(ctx, input.Instance, outcome, options)
	return report
}

// newReport is [Outputs.newReport] for a sweep.
func (s *Sweep) newReport(ctx context.Context, cheapest sweep.Row) explain.Report {
	report := s.Outputs.beginReport(s.problem.Describe(nil), s.problem.Input)
	exactly := instance.Rules{MinOpen: &cheapest.Count, MaxOpen: &cheapest.Count}
	if in, err := s.problem.Instance.With(exactly); err == nil {
		report.Relaxed = withoutEachRule(ctx, in, cheapest.Result, uflh.Options{Threads: s.Outputs.Threads})
	}
	return report
}

func (o Outputs) beginReport(doc *result.Document, input *formats.Input) explain.Report {
	return explain.Report{Title: o.Title, Input: input, Rules: doc.Rules, Baseline: doc.Baseline}
}

func withoutEachRule(ctx context.Context, in *instance.Instance, best uflh.Result, options uflh.Options,
) map[string]uflh.Result {
	ctx, cancel := spareTime(ctx, in, 5*time.Second)
	defer cancel()
	return explain.WithoutEachRule(ctx, in, best, options)
}
