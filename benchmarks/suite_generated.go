package benchmarks

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"uflh/instance"
)

func generatedSuites() map[string][]Entry {
	return map[string][]Entry{
		"paper":   squares(30, 10, false),
		"small":   slices.Concat(squares(50, 3, false), squares(50, 3, true)),
		"medium":  slices.Concat(squares(100, 2, false), squares(100, 2, true), squares(200, 2, false), squares(200, 2, true)),
		"large":   slices.Concat(squares(500, 2, false), squares(500, 2, true), squares(1000, 2, false), squares(1000, 2, true)),
		"regions": slices.Concat(regions(200, 5000), regions(500, 10_000), regions(1000, 20_000)),
	}
}

// squares returns instances of the paper's family, drawn with seeds from 1 up. Mild ones
// have less noise and lower fixed costs, so many sites open.
func squares(size, count int, mild bool) (entries []Entry) {
	for seed := 1; seed <= count; seed++ {
		recipe, kind := instance.PaperRecipe(size, size, uint64(seed)), "paper"
		if mild {
			recipe.Taste.Noise, recipe.FixedCostScale, kind = 0.3, 0.25, "mild"
		}
		entries = append(entries, Entry{Name: fmt.Sprintf("%s-%dx%d-%d", kind, size, size, seed), Load: recipe.Generate})
	}
	return entries
}

// regions returns a region, and the classical problem on the same map.
func regions(sites, customers int) []Entry {
	region := instance.UsualRegion(sites, customers, 1)
	classical := region
	classical.Contrast = 1
	return []Entry{
		{Name: fmt.Sprintf("region-%dx%d-1", sites, customers), Load: region.Generate},
		{Name: fmt.Sprintf("classical-%dx%d-1", sites, customers), Load: classical.Generate},
	}
}

func suiteNames() []string { return slices.Sorted(maps.Keys(generatedSuites())) }

func generatedSuite(name string) (Suite, error) {
	entries, known := generatedSuites()[name]
	if !known {
		return Suite{}, fmt.Errorf("%s: no such file or folder, and no such built-in suite (%s)", name, strings.Join(suiteNames(), ", "))
	}
	return Suite{Name: name, Entries: entries}, nil
}
