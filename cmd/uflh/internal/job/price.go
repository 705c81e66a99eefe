package job

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/trim"
	"uflh/report/explain"
	"uflh/run"
)

// pricer returns the price of ignoring preferences, or why it is not known.
type pricer func() (*explain.Price, error)

var errNoTime = errors.New("no time was left")

// newPricer works the price out when first asked, so that the result and its report
// give the same figures. The context only hurries it.
func newPricer(ctx context.Context, in *instance.Instance, plan *eval.Plan, threads int) pricer {
	return sync.OnceValues(func() (*explain.Price, error) { return priceOfIgnoring(ctx, in, plan, threads) })
}

func priceOfIgnoring(ctx context.Context, in *instance.Instance, plan *eval.Plan, threads int) (*explain.Price, error) {
	const mostPairs = 25_000_000
	if plan.ServiceCost <= 0 && in.Entries()-in.StoredEntries() > mostPairs && !trim.PrefersCheaper(in) {
		return nil, errNoTime // profits from coordinates would have to be worked out for every pair
	}
	ctx, cancel := spareTime(ctx, in, 5*time.Second)
	defer cancel()
	price, err := explain.PriceOfIgnoring(ctx, in, plan, uflh.Options{Threads: threads})
	if err != nil && ctx.Err() != nil {
		err = errNoTime
	}
	return price, err
}

// spareTime limits a solve that only explains the result to half of what the context has
// left. A small instance gets a moment even if that is nothing.
func spareTime(ctx context.Context, in *instance.Instance, longest time.Duration) (context.Context, func()) {
	const moment, small = 50 * time.Millisecond, 50_000
	budget := longest
	if deadline, ok := ctx.Deadline(); ok {
		budget = min(budget, time.Until(deadline)/2)
	}
	if in.Entries() <= small && (ctx.Err() != nil || budget < moment) {
		ctx, budget = context.WithoutCancel(ctx), moment
	}
	return context.WithTimeout(ctx, budget)
}

// describePrice returns the price of ignoring preferences, or nil with a note on why it is not known.
func describePrice(log io.Writer, in *instance.Instance, outcome uflh.Result, priced pricer) *result.Price {
	price, err := priced()
	if err != nil {
		screen.Notes(log, "the price of ignoring preferences is not known: "+err.Error())
		return nil
	}
	return &result.Price{
		PromisedCost: price.Promised.Cost, RealCost: price.Real.Cost, Extra: price.Extra, Broken: price.Broken,
		Open: SiteNames(in, price.Real.Open), Proved: price.Proved || price.Classical && outcome.Status == run.Optimal,
	}
}
