package benchmarks

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"uflh/instance"
)

// family is a set of square instances of one size, drawn with seeds from 1 up.
type family struct {
	size, count int
	mild        bool // less noise and lower fixed costs than the paper's, so many sites open
}

func generatedSuites() map[string][]family {
	return map[string][]family{
		"paper":  {{30, 10, false}},
		"small":  {{50, 3, false}, {50, 3, true}},
		"medium": {{100, 2, false}, {100, 2, true}, {200, 2, false}, {200, 2, true}},
		"large":  {{500, 2, false}, {500, 2, true}, {1000, 2, false}, {1000, 2, true}},
	}
}

func suiteNames() []string { return slices.Sorted(maps.Keys(generatedSuites())) }

func generatedSuite(name string) (Suite, error) {
	families, known := generatedSuites()[name]
	if !known {
		return Suite{}, fmt.Errorf("%s: no such file or folder, and no such built-in suite (%s)", name, strings.Join(suiteNames(), ", "))
	}
	suite := Suite{Name: name}
	for _, f := range families {
		for seed := 1; seed <= f.count; seed++ {
			recipe, kind := instance.PaperRecipe(f.size, f.size, uint64(seed)), "paper"
			if f.mild {
				recipe.Taste.Noise, recipe.FixedCostScale, kind = 0.3, 0.25, "mild"
			}
			name := fmt.Sprintf("%s-%dx%d-%d", kind, f.size, f.size, seed)
			suite.Entries = append(suite.Entries, Entry{Name: name, Load: recipe.Generate})
		}
	}
	return suite, nil
}
