package model

import (
	"cmp"

	"uflh/instance"
)

// ParseKind returns the formulation of a name. The empty name is [Two].
func ParseKind(name string) (Kind, error) { return cmp.Or(Kind(name), Two), nil }

// Check reports why [Build] would refuse an instance.
func Check(in *instance.Instance, kind Kind) error {
	_, err := Measure(in, kind)
	return err
}
