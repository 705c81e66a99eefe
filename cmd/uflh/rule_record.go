package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
)

// recordRules records the flags that have put the input's instance under the given rules.
func recordRules(c *cli.Context, input *formats.Input, given instance.Rules, baseline []int) result.Rules {
	in := input.Instance
	rules := result.Rules{
		Ties:            c.String("ties"),
		ConsiderWithin:  optional(c, "consider-within", c.Float64),
		ConsiderNearest: optional(c, "consider-nearest", c.Int),
		Competitors:     c.String("competitors"),
		MinOpen:         given.MinOpen,
		MaxOpen:         given.MaxOpen,
		ForceOpen:       job.SiteNames(in, given.ForceOpen),
		ForceClosed:     job.SiteNames(in, given.ForceClosed),
		MaxTotal:        givenValues(c, "max-total"),
		MinTotal:        givenValues(c, "min-total"),
		MaxPer:          givenValues(c, "max-per"),
		MinPer:          givenValues(c, "min-per"),
		Capacity:        given.Capacity,
		MinLoad:         given.MinLoad,
		UnservedCost:    given.UnservedCost,
		MinServed:       given.MinServed,
		UnservedRate:    optional(c, "unserved-rate", c.Float64),
		MaxDistance:     given.MaxDistance,
		Cover:           given.Cover,
		MaxChanges:      optional(c, "max-changes", c.Int),
	}
	if input.Format == formats.Table && in.RuleSet().Rows()[0].Min == 0 {
		rules.MinOpen = new(0) // see adoptRules
	}
	if rules.MaxChanges != nil {
		rules.Baseline = job.SiteNames(in, baseline)
	}
	if rules.Capacity == nil && input.Capacities != nil {
		rules.Capacities = "ignore"
		if hasCapacities(in) {
			rules.Capacities = "enforce"
		}
	}
	return rules
}

// underRecord is the key in the app's metadata that says that the rules come from a record of uflh's.
const underRecord = "under a record"

// adoptRules sets the flags that a result was found under, unless they are given anew, and returns a note on each.
// Every key of the rules is the name of a flag.
func adoptRules(c *cli.Context, rules result.Rules) (notes []string, err error) {
	// A record of uflh's has the ties. It says so if capacities were enforced, or if a table's plan could be
	// empty. In the first release neither was ever so.
	c.App.Metadata[underRecord] = rules.Ties != ""
	if rules.Ties != "" && rules.Capacities == "" && !c.IsSet("capacities") {
		if err := c.Set("capacities", "ignore"); err != nil {
			return nil, err
		}
	}
	if rules.Ties == c.String("ties") {
		rules.Ties = ""
	}
	recorded, err := flagValues(rules)
	if err != nil {
		return nil, err
	}
	if rules.Baseline != nil {
		// One value alone could be taken for a file's name, and a record must not make us open a file.
		recorded["baseline"] = append(recorded["baseline"], "")
	}
	for _, flag := range slices.Sorted(maps.Keys(recorded)) {
		if c.IsSet(flag) {
			continue
		}
		for _, value := range recorded[flag] {
			if err := c.Set(flag, value); err != nil {
				return nil, fmt.Errorf("--%s: %w", flag, err)
			}
		}
		values := strings.TrimSuffix(strings.Join(recorded[flag], ","), ",")
		notes = append(notes, fmt.Sprintf("using --%s %.200s, as the result did", flag, values))
	}
	return notes, nil
}

// flagValues returns, by flag, the values that would set the rules.
func flagValues(rules result.Rules) (map[string][]string, error) {
	text, err := json.Marshal(rules)
	if err != nil {
		return nil, err
	}
	var keys map[string]any
	if err := json.Unmarshal(text, &keys); err != nil {
		return nil, err
	}
	flags := map[string][]string{}
	for key, value := range keys {
		flag := strings.ReplaceAll(key, "_", "-")
		switch value := value.(type) {
		case float64:
			flags[flag] = []string{strconv.FormatFloat(value, 'f', -1, 64)}
		case string:
			flags[flag] = []string{value}
		case []any:
			for _, item := range value {
				flags[flag] = append(flags[flag], fmt.Sprint(item))
			}
		}
	}
	return flags, nil
}
