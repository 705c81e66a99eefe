package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/instance"
)

// ruleFlags say which plans the company accepts. None of them changes where a customer goes.
func ruleFlags() []cli.Flag {
	const category = "Rules"
	count := func(name, usage, byDefault string) cli.Flag {
		return &cli.IntFlag{Category: category, Name: name, Usage: usage, DefaultText: byDefault}
	}
	amount := func(name, usage, byDefault string) cli.Flag {
		return &cli.Float64Flag{Category: category, Name: name, Usage: usage, DefaultText: byDefault}
	}
	repeated := func(name, usage string) cli.Flag {
		return &cli.GenericFlag{Category: category, Name: name, Usage: usage, Value: new(nameLists)}
	}
	return []cli.Flag{
		count("min-open", "open at least `N` sites", "the file's, or 1; 0 for tables where all may go unserved"),
		count("max-open", "open at most `N` sites", "the file's, or all"),
		repeated("force-open", "the sites `A,B` must be open"),
		repeated("force-closed", "the sites `A,B` must be closed"),
		repeated("max-total",
			"`COLUMN=X`: over the open sites the column adds up to at most X; fixed_cost=X is a budget"),
		repeated("min-total", "`COLUMN=X`: over the open sites the column adds up to at least X"),
		repeated("max-per", "`COLUMN=N`: at most N sites open for each value of the column, such as a region"),
		repeated("min-per", "`COLUMN=N`: at least N sites open for each value of the column"),
		amount("capacity", "at most `X` of demand may choose any one site", "each site's own"),
		amount("min-load", "at least `X` of demand must choose each open site", "each site's own"),
		&cli.StringFlag{Category: category, Name: "capacities",
			Usage:       "`enforce|ignore`: what becomes of the input's capacities",
			DefaultText: "enforce in tables and JSON; ignore in published formats"},
		amount("unserved-cost",
			"a customer may go unserved at cost `X`, unless it has such a cost of its own", "forbidden"),
		amount("min-served", "serve at least this `SHARE` of demand, from 0 to 1; the rest may go unserved", "all"),
		amount("max-distance", "nobody's favourite open site is farther than `D`", "any"),
		amount("cover", "serve the most demand within the distance `D`, whatever it costs", "least cost"),
	}
}

// optional returns a flag's value, or nil where it is not given.
func optional[T any](c *cli.Context, name string, value func(string) T) *T {
	if !c.IsSet(name) {
		return nil
	}
	return new(value(name))
}

// checkRuleFlags refuses what is wrong with the rules whatever the instance.
func checkRuleFlags(c *cli.Context) error {
	for _, name := range []string{"capacity", "min-load", "max-distance", "cover"} {
		if x := c.Float64(name); !(x >= 0) || math.IsInf(x, 1) {
			return fmt.Errorf("--%s %g: want a number, 0 or more", name, x)
		}
	}
	if share := c.Float64("min-served"); !(share >= 0 && share <= 1) {
		return fmt.Errorf("--min-served %g: want a share from 0 to 1, such as 0.9 for 90%%", share)
	}
	switch {
	case c.IsSet("cover") && (c.IsSet("unserved-cost") || c.IsSet("unserved-rate")):
		return errors.New("an unserved cost would do nothing: under --cover no cost counts")
	case c.IsSet("cover") && c.IsSet("max-distance"):
		return errors.New("--max-distance would forbid nothing: under --cover anyone may go unserved")
	case c.IsSet("capacities"):
		_, err := choiceOf(c, "capacities", "enforce", "ignore")
		return err
	}
	return nil
}

// inputRules reads the rules that need nothing but the instance.
func inputRules(c *cli.Context, in *instance.Instance) (instance.Rules, error) {
	rules := instance.Rules{
		MinOpen:          optional(c, "min-open", c.Int),
		MaxOpen:          optional(c, "max-open", c.Int),
		UnservedCost:     optional(c, "unserved-cost", c.Float64),
		Capacity:         optional(c, "capacity", c.Float64),
		MinLoad:          optional(c, "min-load", c.Float64),
		MinServed:        optional(c, "min-served", c.Float64),
		IgnoreCapacities: c.String("capacities") == "ignore",
	}
	var errOpen, errClosed error
	rules.ForceOpen, errOpen = sitesOf(c, in, "force-open")
	rules.ForceClosed, errClosed = sitesOf(c, in, "force-closed")
	return rules, errors.Join(errOpen, errClosed)
}

// applyRules puts the input's instance under all the rules that flags give.
func applyRules(c *cli.Context, input *formats.Input) (none job.Problem, _ error) {
	asRead := input.Instance
	rules, errRules := inputRules(c, asRead)
	baseline, errBaseline := baselineSites(c, asRead)
	if err := errors.Join(errRules, errBaseline, checkInputSuits(c, input)); err != nil {
		return none, err
	}
	if c.App.Metadata[underRecord] == true && input.Format == formats.Table && rules.MinOpen == nil {
		rules.MinOpen = new(1)
	}
	linear, err := columnRules(c, input)
	if err != nil {
		return none, err
	}
	if c.IsSet("max-changes") {
		today, err := uflh.NewBaseline(asRead, baseline)
		if err != nil {
			return none, err
		}
		linear = append(linear, today.MaxChanges(c.Int("max-changes")))
	}
	rules.MaxDistance, rules.Cover = optional(c, "max-distance", c.Float64), optional(c, "cover", c.Float64)
	rules.Linear, rules.Distance = linear, input.Distance
	if rules.Cover != nil {
		input.Profit, input.Rate = true, nil
	}
	if rules.IgnoreCapacities && rules.Capacity == nil && hasCapacities(asRead) {
		input.Notes = append(input.Notes, "the capacities are ignored")
	}
	if input.Format == formats.JSON && distanceFlag(c) != "" {
		input.Notes = append(input.Notes, "distances are those between the locations, as the crow flies")
	}
	if input.Instance, err = asRead.With(rules); err != nil {
		return none, err
	}
	problem := job.Problem{Input: input, Rules: recordRules(c, input, rules, baseline)}
	if baseline != nil {
		problem.Baseline, err = uflh.NewBaseline(input.Instance, baseline)
	}
	return problem, err
}

// checkInputSuits refuses a flag that needs what the input does not give.
func checkInputSuits(c *cli.Context, input *formats.Input) error {
	if c.String("capacities") == "enforce" && input.Capacities == nil && !c.IsSet("capacity") {
		return errors.New("--capacities enforce: the input gives no capacities; --capacity X sets one for all sites")
	}
	if flag := distanceFlag(c); flag != "" && input.Distance == nil {
		return fmt.Errorf("--%s needs coordinates for every site and customer, or distances, "+
			"and the input gives only costs", flag)
	}
	return nil
}

// distanceFlag returns a flag that was given and goes by the distances, or "".
func distanceFlag(c *cli.Context) string {
	switch {
	case c.IsSet("max-distance"):
		return "max-distance"
	case c.IsSet("cover"):
		return "cover"
	case c.String("objective") == job.WorstDistance:
		return "objective " + job.WorstDistance
	}
	return ""
}

func hasCapacities(in *instance.Instance) bool {
	return slices.ContainsFunc(ownSites(in), func(i int) bool { return in.Site(i).Capacity != nil })
}

// ownSites returns the sites that are no competitor's.
func ownSites(in *instance.Instance) (sites []int) {
	for i := range in.Sites() {
		if !in.Site(i).Competitor {
			sites = append(sites, i)
		}
	}
	return sites
}
