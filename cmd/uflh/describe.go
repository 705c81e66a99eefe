package main

import (
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/eval"
	"uflh/exact"
	"uflh/exact/branch"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/run"
)

// describePlan begins the result of solve, search or eval. The plan may be nil.
func describePlan(input *formats.Input, plan *eval.Plan) *result.Document {
	doc := result.New(input.Instance, plan)
	doc.Notes = append(doc.Notes, input.Notes...)
	if input.Format == formats.Polynomial && plan != nil {
		doc.Variables = result.Variables(input.Instance, plan)
	}
	doc.Seconds = float64(time.Since(began).Microseconds()) / 1e6
	return doc
}

func (j *job) describe(outcome uflh.Result) *result.Document {
	doc := describePlan(&j.input, outcome.Plan)
	doc.Status, doc.StopReason, doc.Obstacle = outcome.Status, &outcome.StopReason, outcome.Obstacle
	doc.Seed, doc.Threads, doc.Rules = &j.options.Seed, j.options.Threads, j.rules
	if !j.options.Cold {
		doc.Method, doc.Iterations = string(j.options.Method), &outcome.Iterations
	}
	if j.options.Engine != "" {
		doc.Proof = describeProof(j.options, outcome)
	}
	return doc
}

func describeProof(options uflh.Options, outcome uflh.Result) *result.Proof {
	proof := &result.Proof{
		LowerBound: finite(outcome.LowerBound), Gap: finite(outcome.Gap),
		HeuristicCost: finite(outcome.HeuristicCost), RootBound: finite(outcome.RootBound),
		Nodes: outcome.Nodes, Engine: string(options.Engine), Kernel: branch.Kernel(),
	}
	if options.Engine == exact.HiGHS {
		proof.Kernel, proof.Model, proof.SimplexIterations = "", options.Model, &outcome.SimplexIterations
		proof.StartAccepted, proof.ConfirmedByBuiltin = &outcome.StartAccepted, &outcome.ConfirmedByBuiltin
	}
	return proof
}

// describePrice returns the price of ignoring preferences, or nil where no time is left for it.
func describePrice(c *cli.Context, in *instance.Instance, outcome uflh.Result, priced pricer) (*result.Price, error) {
	price, err := priced()
	if err != nil {
		return nil, err
	} else if price == nil {
		printNotes(c, []string{"no time was left for --price-of-ignoring"})
		return nil, nil
	}
	return &result.Price{
		PromisedCost: price.Promised.Cost, RealCost: price.Real.Cost, Extra: price.Extra, Open: siteNames(in, price.Real.Open),
		Proved: price.Proved || price.Classical && outcome.Status == run.Optimal,
	}, nil
}

// siteNames returns the names of some sites, each once and in the instance's order.
func siteNames(in *instance.Instance, sites []int) result.Texts {
	names := result.Texts{}
	for _, i := range slices.Compact(slices.Sorted(slices.Values(sites))) {
		names = append(names, in.Site(i).Name)
	}
	return names
}

func whyNoPlan(outcome uflh.Result) string {
	switch {
	case outcome.Obstacle != "":
		return "no feasible plan: " + outcome.Obstacle
	case outcome.Status == run.Infeasible:
		return "no feasible plan"
	case outcome.StopReason == run.TimeLimit:
		return "the time limit came before a plan was found"
	}
	return "no feasible plan was found, but none was ruled out"
}
