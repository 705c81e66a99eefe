package benchmarks

import (
	"fmt"
	"slices"

	"uflh/instance"
)

func generatedSuites() map[string][]Entry {
	return map[string][]Entry{
		"paper":   squares(30, 10)[:10],
		"small":   squares(50, 3),
		"medium":  slices.Concat(squares(100, 2), squares(200, 2)),
		"large":   slices.Concat(squares(500, 2), squares(1000, 2)),
		"regions": slices.Concat(regions(200, 5000), regions(500, 10_000), regions(1000, 20_000)),
	}
}

// squares returns so many instances of the paper's family, drawn with seeds from 1 up, and then
// as many mild ones. Those have less noise and lower fixed costs, so many sites open.
func squares(size, count int) (entries []Entry) {
	for _, kind := range []string{"paper", "mild"} {
		for seed := 1; seed <= count; seed++ {
			recipe := instance.PaperRecipe(size, size, uint64(seed))
			if kind == "mild" {
				recipe.Taste.Noise, recipe.FixedCostScale = 0.3, 0.25
			}
			name := fmt.Sprintf("%s-%dx%d-%d", kind, size, size, seed)
			entries = append(entries, Entry{Name: name, Load: recipe.Generate})
		}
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
