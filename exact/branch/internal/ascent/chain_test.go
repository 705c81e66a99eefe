package ascent

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/internal/trace"
)

func TestChooseTakesTheBestUndecidedSitesInOrder(t *testing.T) {
	const sites = 12
	in := testkit.Must(instance.PaperRecipe(sites, 5, 1).Generate(t.Context()))
	nd := testkit.Must(new(problem.Builder).Root(t.Context(), problem.New(in), problem.Layout{}, 1))
	var chains Chains
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		state, weights := &State{further: random.IntN(sites)}, make([]float64, sites)
		var closed []trace.Branch
		var want []int
		for i := range weights {
			state.RelaxedY, weights[i] = append(state.RelaxedY, float32(random.IntN(5))/4), float64(random.IntN(4))
			if random.IntN(3) == 0 {
				closed = append(closed, trace.Branch{Site: int32(i)})
			} else {
				want = append(want, i)
			}
		}
		score := func(i int) float64 { return state.Fraction(i) * (1 - state.Fraction(i)) * weights[i] }
		slices.SortStableFunc(want, func(a, b int) int { return cmp.Compare(score(b), score(a)) })
		want = want[:min(len(want), 1+state.further)]
		part, _ := nd.All().Below(closed)
		if got := chains.Choose(state, part.Decisions(), func(i int) float64 { return weights[i] }); !slices.Equal(got, want) {
			t.Fatalf("seed %d: chose %v, want %v", seed, got, want)
		}
	}
}
