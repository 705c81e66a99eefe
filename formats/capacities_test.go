package formats

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestCapacities(t *testing.T) {
	const mosel = "nI: 1\nnJ: 2\nCostJ: [4 5]\nCostIJ: [1 2]\nPref: [1 2]\n"
	for text, want := range map[string][]float64{
		"2 1\n30 4\n0 5\n7\n1 2\n":              {30, 0},
		"2 1\n30 4\ncapacity 5\n7\n1 2\n":       {30, math.Inf(1)},
		"2 1\n0 4\n0 5\n7\n1 2\n":               nil,
		"2 1\ncapacity 4\ncapacity 5\n7\n1 2\n": nil,
		mosel:                                   nil,
		mosel + "CapJ: [8 9]":                   {8, 9},
		mosel + "CapJ: [(2) 8 (1) 9] CapsJ: 3":  {9, 8},
		mosel + "CapsJ: 3":                      {3, 3},
	} {
		input, err := Read(t.Context(), strings.NewReader(text), "in", Options{})
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if !slices.Equal(input.Capacities, want) {
			t.Errorf("%q: capacities %v, want %v", text, input.Capacities, want)
		} else if input.Instance.RuleSet().Loads() != nil {
			t.Errorf("%q: the capacities are enforced unasked", text)
		}
		input, err = Read(t.Context(), strings.NewReader(text), "in", Options{EnforceCapacities: true})
		if err != nil || !slices.Equal(capacitiesOf(input.Instance), want) {
			t.Errorf("%q: other capacities than %v are enforced: %v", text, want, err)
		}
	}
}
