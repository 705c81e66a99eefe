package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
)

// givenRules reads the flags that a result records as they are.
func givenRules(c *cli.Context) result.Rules {
	return result.Rules{
		Ties:            c.String("ties"),
		ConsiderWithin:  optional(c, "consider-within", c.Float64),
		ConsiderNearest: optional(c, "consider-nearest", c.Int),
		Competitors:     c.String("competitors"),
		MinOpen:         optional(c, "min-open", c.Int),
		MaxOpen:         optional(c, "max-open", c.Int),
		MaxTotal:        givenValues(c, "max-total"),
		MinTotal:        givenValues(c, "min-total"),
		MaxPer:          givenValues(c, "max-per"),
		MinPer:          givenValues(c, "min-per"),
		Capacity:        optional(c, "capacity", c.Float64),
		MinLoad:         optional(c, "min-load", c.Float64),
		UnservedCost:    optional(c, "unserved-cost", c.Float64),
		MinServed:       optional(c, "min-served", c.Float64),
		UnservedRate:    optional(c, "unserved-rate", c.Float64),
		MaxDistance:     optional(c, "max-distance", c.Float64),
		Cover:           optional(c, "cover", c.Float64),
		MaxChanges:      optional(c, "max-changes", c.Int),
	}
}

// recordRules adds to the given rules what depends on the input, whose instance they have been applied to.
func recordRules(rules result.Rules, input *formats.Input, applied instance.Rules, baseline []int) result.Rules {
	in := input.Instance
	rules.ForceOpen, rules.ForceClosed = job.SiteNames(in, applied.ForceOpen), job.SiteNames(in, applied.ForceClosed)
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
func adoptRules(c *cli.Context, rules result.Rules) (notes []string, err error) {
	// A record of uflh's has the ties. It says so if capacities were enforced, or if a table's plan could be
	// empty. In the first release neither was ever so.
	c.App.Metadata[underRecord] = rules.Ties != ""
	if rules.Ties != "" && rules.Capacities == "" && !c.IsSet("capacities") {
		_ = c.Set("capacities", "ignore") // one of its choices
	}
	if rules.Ties == c.String("ties") {
		rules.Ties = ""
	}
	if rules.Baseline != nil {
		// One value alone could be taken for a file's name, and a record must not make us open a file.
		rules.Baseline = slices.Concat(rules.Baseline, []string{""})
	}
	recorded := byKey(rules)
	for _, key := range slices.Sorted(maps.Keys(recorded)) {
		flag := strings.ReplaceAll(key, "_", "-")
		if c.IsSet(flag) {
			continue
		}
		items, isList := recorded[key].([]any)
		if !isList {
			items = []any{recorded[key]}
		}
		for _, item := range items {
			if err := c.Set(flag, fmt.Sprint(item)); err != nil {
				return nil, fmt.Errorf("the recorded rule %s, %.80v: %w", key, item, err)
			}
		}
		values := strings.TrimSuffix(strings.Join(givenValues(c, flag), ","), ",")
		notes = append(notes, fmt.Sprintf("using --%s %.200s, as the result did", flag, values))
	}
	return notes, nil
}

// byKey returns the rules as JSON has them, where each key is the name of a flag.
func byKey(rules result.Rules) (keys map[string]any) {
	text, _ := json.Marshal(rules) // they were read from JSON
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	_ = decoder.Decode(&keys)
	return keys
}
