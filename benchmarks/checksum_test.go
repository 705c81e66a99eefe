package benchmarks

import (
	"strings"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func TestTheChecksumDropsNoRule(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(4, 4, 1).Generate(t.Context()))
	row := func(most float64, sites ...int) []instance.LinearRule {
		return []instance.LinearRule{{Sites: sites, Max: &most}}
	}
	distance := func(_, site int) float64 { return float64(site) }
	seen := map[string]int{checksum(testkit.Must(in.WithTaste(t.Context(), instance.Taste{}, 1)), ""): -1}
	for k, rules := range []instance.Rules{
		{}, {MinOpen: new(2)}, {MaxOpen: new(2)}, {ForceOpen: []int{1}}, {ForceClosed: []int{1}}, {UnservedCost: new(0.0)},
		{Linear: row(1, 0, 1)}, {Linear: row(0, 0, 1)}, {Linear: row(1, 0, 2)},
		{Capacity: new(2.0)}, {Capacity: new(3.0)}, {MinLoad: new(2.0)}, {MinServed: new(0.5)}, {MinServed: new(1.0)},
		{MaxDistance: new(1.0), Distance: distance}, {MaxDistance: new(2.0), Distance: distance},
		{Cover: new(1.0), Distance: distance},
	} {
		for _, kind := range []string{listsPrefix, digestPrefix} {
			sum := checksum(testkit.Must(in.With(rules)), kind)
			if other, same := seen[sum]; same {
				t.Errorf("the rules %d and %d have one checksum of the kind %s", other, k, kind)
			}
			seen[sum] = k
		}
	}
}

func TestALargeMapIsNotWorkedOutForItsChecksum(t *testing.T) {
	in := testkit.Must(instance.UsualRegion(3000, 10_000, 1).Generate(t.Context()))
	if sum := checksum(in, ""); !strings.HasPrefix(sum, digestPrefix) || checksum(in, sum) != sum {
		t.Errorf("%d entries have the checksum %s", in.Entries(), sum)
	}
}
