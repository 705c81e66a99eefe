package main

import (
	"fmt"
	"strconv"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats/result"
	"uflh/instance"
)

// givenRules records the flags that changed an instance which readInput returned.
func givenRules(c *cli.Context, in *instance.Instance) result.Rules {
	given, _ := inputRules(c, in) // readInput has checked them
	return result.Rules{
		Ties: c.String("ties"), MinOpen: given.MinOpen, MaxOpen: given.MaxOpen,
		ForceOpen: job.SiteNames(in, given.ForceOpen), ForceClosed: job.SiteNames(in, given.ForceClosed), UnservedCost: given.UnservedCost,
	}
}

// adoptRules sets the flags that a result was found under, unless they are given
// anew, and returns a note on each.
func adoptRules(c *cli.Context, rules result.Rules) (notes []string, err error) {
	adopt := func(flag string, values ...string) {
		if len(values) == 0 || c.IsSet(flag) || err != nil {
			return
		}
		for _, value := range values {
			if err = c.Set(flag, value); err != nil {
				return
			}
		}
		notes = append(notes, fmt.Sprintf("using --%s %.200s, as the result did", flag, fmt.Sprint(c.Generic(flag))))
	}
	if rules.Ties != "" && rules.Ties != c.String("ties") {
		adopt("ties", rules.Ties)
	}
	if rules.MinOpen != nil {
		adopt("min-open", strconv.Itoa(*rules.MinOpen))
	}
	if rules.MaxOpen != nil {
		adopt("max-open", strconv.Itoa(*rules.MaxOpen))
	}
	if rules.UnservedCost != nil {
		adopt("unserved-cost", fmt.Sprint(*rules.UnservedCost))
	}
	adopt("force-open", rules.ForceOpen...)
	adopt("force-closed", rules.ForceClosed...)
	return notes, err
}
