package digest

import (
	"errors"
	"fmt"

	"uflh/instance"
)

// ErrOther is the cause where a stored file has another digest than its instance.
var ErrOther = errors.New("it was made for another instance, or under other rules")

// Check returns an [ErrOther] unless a stored digest is the instance's. It says so where the
// likely cause is an option whose default or meaning has changed since the file was made.
func Check(in *instance.Instance, stored Sum) error {
	if Of(in) == stored {
		return nil
	}
	if in.RuleSet().Loads() != nil {
		without, err := in.With(instance.Rules{IgnoreCapacities: true})
		if err == nil && Of(without) == stored {
			return fmt.Errorf("%w: it ignores the sites' capacities, as --capacities ignore does", ErrOther)
		}
	}
	if in.RuleSet().Stated().MaxDistance != nil {
		return fmt.Errorf("%w: if its distance limited what customers consider, that is --consider-within", ErrOther)
	}
	return ErrOther
}
