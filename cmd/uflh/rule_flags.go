package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/instance"
)

// ruleFlags say which plans the company accepts. None of them changes where a customer goes.
func ruleFlags() []cli.Flag {
	return group("Rules",
		intFlag("min-open", 0, unlimited,
			"open at least `N` sites (default: the file's, or 1; 0 for tables where all may go unserved)"),
		intFlag("max-open", 0, unlimited, "open at most `N` sites (default: the file's, or all)"),
		textFlag("force-open", "the sites `A,B` must be open"),
		textFlag("force-closed", "the sites `A,B` must be closed"),
		totalFlag("max-total",
			"`COLUMN=X`: over the open sites the column adds up to at most X; fixed_cost=X is a budget"),
		totalFlag("min-total", "`COLUMN=X`: over the open sites the column adds up to at least X"),
		perGroupFlag("max-per", "`COLUMN=N`: at most N sites open for each value of the column, such as a region"),
		perGroupFlag("min-per", "`COLUMN=N`: at least N sites open for each value of the column"),
		amountFlag("capacity", "at most `X` of demand may choose any one site (default: each site's own)"),
		amountFlag("min-load", "at least `X` of demand must choose each open site (default: each site's own)"),
		choiceFlag("capacities", "`enforce|ignore`: what becomes of the input's capacities "+
			"(default: enforce in tables and JSON; ignore in published formats)"),
		numberFlag("unserved-cost", "a customer may go unserved at cost `X`, unless it has such a cost of its own"),
		fractionFlag("min-served", "serve at least this `SHARE` of demand, from 0 to 1; the rest may go unserved"),
		amountFlag("max-distance", "nobody's favourite open site is farther than `D`"),
		amountFlag("cover", "serve the most demand within the distance `D`, whatever it costs"))
}

// checkRuleFlags refuses what is wrong with the rules whatever the instance.
func checkRuleFlags(c *cli.Context) error {
	switch limits := len(columnLimits(c)); {
	case limits > maxColumnLimits:
		return fmt.Errorf("%d limits on columns are above the limit of %d", limits, maxColumnLimits)
	case c.IsSet("cover") && (c.IsSet("unserved-cost") || c.IsSet("unserved-rate")):
		return errors.New("an unserved cost would do nothing: under --cover no cost counts")
	case c.IsSet("cover") && c.IsSet("max-distance"):
		return errors.New("--max-distance would forbid nothing: under --cover anyone may go unserved")
	case c.IsSet("max-changes") && !c.IsSet("baseline"):
		return errors.New("--max-changes needs today's plan: --baseline A,B or --baseline RESULT")
	case c.IsSet("baseline") && !c.IsSet("max-changes") && findFlag(c.Command, "report") == nil:
		return errors.New("--baseline would do nothing here without --max-changes")
	}
	return nil
}

// applyRules puts the input's instance under all the rules that flags give.
func applyRules(c *cli.Context, input *formats.Input) (none job.Problem, err error) {
	asRead := input.Instance
	forceOpen, errOpen := sitesOf(c, asRead, "force-open")
	forceClosed, errClosed := sitesOf(c, asRead, "force-closed")
	baseline, errBaseline := baselineSites(c, asRead)
	linear, errColumns := columnRules(c, input)
	if err := errors.Join(errOpen, errClosed, errBaseline, errColumns, checkInputSuits(c, input)); err != nil {
		return none, err
	}
	if c.IsSet("max-changes") {
		today, err := uflh.NewBaseline(asRead, baseline)
		if err != nil {
			return none, err
		}
		linear = append(linear, today.MaxChanges(c.Int("max-changes")))
	}
	given := givenRules(c)
	// A table's plan may be empty, unless a record does not say so, or that would pass for the shortest trip.
	mustOpen := c.App.Metadata[underRecord] == true || c.String("objective") == job.WorstDistance
	if given.MinOpen == nil && mustOpen && input.Format == formats.Table {
		given.MinOpen = new(1)
	}
	rules := instance.Rules{
		MinOpen: given.MinOpen, MaxOpen: given.MaxOpen, ForceOpen: forceOpen, ForceClosed: forceClosed, Linear: linear,
		Capacity: given.Capacity, MinLoad: given.MinLoad, IgnoreCapacities: c.String("capacities") == "ignore",
		UnservedCost: given.UnservedCost, MinServed: given.MinServed,
		MaxDistance: given.MaxDistance, Cover: given.Cover, Distance: input.Distance,
	}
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
	problem := job.Problem{Input: input, Rules: recordRules(given, input, rules, baseline)}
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
	if c.String("objective") == job.WorstDistance {
		return "objective " + job.WorstDistance
	}
	return firstGiven(c, "max-distance", "cover")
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
