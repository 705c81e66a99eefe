package job

// This file makes the further solves that explain a result. A context only hurries them.

import (
	"context"
	"errors"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/trim"
	"uflh/report/explain"
	"uflh/run"
)

var errNoTime = errors.New("no time was left")

// newReport gathers what the web page shows of a result, which was found on the given instance.
func (o Outputs) newReport(ctx context.Context, doc *result.Document, input *formats.Input, in *instance.Instance,
	outcome uflh.Result,
) explain.Report {
	options := uflh.Options{Threads: o.Threads, WorstDistance: doc.Objective == WorstDistance}
	if options.WorstDistance {
		options.Distance = input.Distance
	}
	ctx, cancel := spareTime(ctx, in)
	defer cancel()
	return explain.Report{
		Title: o.Title, Input: input, Rules: doc.Rules, Baseline: doc.Baseline, Result: outcome,
		WorstDistance: options.WorstDistance, Relaxed: explain.WithoutEachRule(ctx, in, outcome, options),
	}
}

// addPrice adds the price of ignoring preferences to a result and returns it, or else notes why it is not known.
func (o Outputs) addPrice(ctx context.Context, doc *result.Document, in *instance.Instance, plan *eval.Plan,
) *explain.Price {
	price, err := o.priceOfIgnoring(ctx, in, plan)
	if err != nil {
		screen.Notes(o.Stderr, "the price of ignoring preferences is not known: "+err.Error())
		return nil
	}
	doc.PriceOfIgnoring = &result.Price{
		PromisedCost: price.Promised.Cost, RealCost: price.Real.Cost, Extra: price.Extra, Broken: price.Broken,
		Open: SiteNames(in, price.Real.Open), Proved: price.Proved || price.Classical && doc.Status == run.Optimal,
	}
	return price
}

func (o Outputs) priceOfIgnoring(ctx context.Context, in *instance.Instance, plan *eval.Plan) (*explain.Price, error) {
	const mostPairs = 25_000_000
	if plan.ServiceCost <= 0 && in.Entries()-in.StoredEntries() > mostPairs && !trim.PrefersCheaper(in) {
		return nil, errNoTime // profits from coordinates would have to be worked out for every pair
	}
	ctx, cancel := spareTime(ctx, in)
	defer cancel()
	price, err := explain.PriceOfIgnoring(ctx, in, plan, uflh.Options{Threads: o.Threads})
	if err != nil && ctx.Err() != nil {
		err = errNoTime
	}
	return price, err
}

// spareTime limits further solves to five seconds, or half of what the context has left.
// A small instance gets a moment even if that is nothing.
func spareTime(ctx context.Context, in *instance.Instance) (context.Context, func()) {
	const moment, small = 50 * time.Millisecond, 50_000
	budget := 5 * time.Second
	if deadline, ok := ctx.Deadline(); ok {
		budget = min(budget, time.Until(deadline)/2)
	}
	if in.Entries() <= small && (ctx.Err() != nil || budget < moment) {
		ctx, budget = context.WithoutCancel(ctx), moment
	}
	return context.WithTimeout(ctx, budget)
}
