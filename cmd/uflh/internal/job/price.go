package job

import (
	"context"
	"io"
	"sync"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/report/explain"
	"uflh/run"
)

// pricer returns the price of ignoring preferences, or nil where there was no time for it.
type pricer func() (*explain.Price, error)

// writeReport writes the web page.
func writeReport(w io.Writer, title string, doc *result.Document, in *instance.Instance, outcome uflh.Result, history []run.Progress, priced pricer) error {
	price, err := priced()
	if err != nil {
		return err
	}
	return explain.WriteHTML(w, explain.Report{Title: title, Instance: in, Result: outcome, History: history, Price: price, Description: doc})
}

// newPricer works the price out when first asked, so that the result and its report
// give the same figures. The context only hurries it.
func newPricer(ctx context.Context, in *instance.Instance, plan *eval.Plan, threads int) pricer {
	return sync.OnceValues(func() (*explain.Price, error) { return priceOfIgnoring(ctx, in, plan, threads) })
}

// priceOfIgnoring gives the classical problem a few seconds, or half of what the
// context has left. A small instance gets a moment even if that is nothing. The
// price is nil where the time was not enough to begin, or could not be.
func priceOfIgnoring(ctx context.Context, in *instance.Instance, plan *eval.Plan, threads int) (*explain.Price, error) {
	const longest, moment, small = 5 * time.Second, 50 * time.Millisecond, 50_000
	const mostPairs = 25_000_000
	if plan.ServiceCost <= 0 && in.Entries()-in.StoredEntries() > mostPairs && !in.PrefersCheaper() {
		return nil, nil // profits from coordinates would have to be worked out for every pair
	}
	budget := longest
	if deadline, ok := ctx.Deadline(); ok {
		budget = min(budget, time.Until(deadline)/2)
	}
	if in.Entries() <= small && (ctx.Err() != nil || budget < moment) {
		ctx, budget = context.WithoutCancel(ctx), moment
	}
	ctx, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	price, err := explain.PriceOfIgnoring(ctx, in, plan, uflh.Options{Threads: threads})
	if ctx.Err() != nil {
		err = nil
	}
	return price, err
}

// describePrice returns the price of ignoring preferences, or nil where no time is left for it.
func describePrice(log io.Writer, in *instance.Instance, outcome uflh.Result, priced pricer) (*result.Price, error) {
	price, err := priced()
	if err != nil {
		return nil, err
	} else if price == nil {
		screen.Notes(log, "no time was left for the price of ignoring preferences")
		return nil, nil
	}
	return &result.Price{
		PromisedCost: price.Promised.Cost, RealCost: price.Real.Cost, Extra: price.Extra, Open: SiteNames(in, price.Real.Open),
		Proved: price.Proved || price.Classical && outcome.Status == run.Optimal,
	}, nil
}
