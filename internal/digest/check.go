package digest

import (
	"errors"
	"fmt"

	"uflh/instance"
)

// ErrOther is the cause where a stored file has another digest than its instance.
var ErrOther = errors.New("it was made for another instance, or under other rules")

// earlierDefaults are the rules under which the first release read a table.
var earlierDefaults = []struct {
	flags string
	rules instance.Rules
}{
	{"--capacities ignore", instance.Rules{IgnoreCapacities: true}},
	{"--min-open 1", instance.Rules{MinOpen: new(1)}},
	{"--capacities ignore and --min-open 1", instance.Rules{IgnoreCapacities: true, MinOpen: new(1)}},
}

// Check returns an [ErrOther] unless a stored digest is the instance's. It says so where the
// likely cause is an option whose default or meaning has changed since the file was made.
func Check(in *instance.Instance, stored Sum) error {
	if Of(in) == stored {
		return nil
	}
	for _, earlier := range earlierDefaults {
		if other, err := in.With(earlier.rules); err == nil && Of(other) == stored {
			return fmt.Errorf("%w: it is for the problem with %s", ErrOther, earlier.flags)
		}
	}
	if in.RuleSet().Stated().MaxDistance != nil {
		return fmt.Errorf("%w: if its distance limited what customers consider, that is --consider-within", ErrOther)
	}
	return ErrOther
}
