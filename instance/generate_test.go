package instance_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestRecipeListsTheNearestSitesAtTheirDistances(t *testing.T) {
	for _, nearest := range []int{0, 1, 7, 199, 500} {
		recipe := instance.Recipe{Sites: 200, Customers: 64, FixedCostScale: 0.25, Nearest: nearest, Seed: 5}
		in := testkit.Must(recipe.Generate(t.Context()))
		if cost := in.Site(0).FixedCost; cost != 2000 {
			t.Errorf("the fixed cost is %g, want 2000", cost)
		}
		for j := range in.Customers() {
			at, all := in.Customer(j).Location, make([]float64, in.Sites())
			for i := range all {
				all[i] = math.Round(math.Hypot(in.Site(i).Location.X-at.X, in.Site(i).Location.Y-at.Y))
			}
			want := slices.Sorted(slices.Values(all))
			if nearest > 0 {
				want = want[:min(nearest, len(want))]
			}
			sites, costs := in.List(j)
			if !slices.Equal(costs, want) || !slices.EqualFunc(sites, costs, func(i int32, c float64) bool { return all[i] == c }) {
				t.Fatalf("nearest %d: customer %d has the costs %v, want %v", nearest, j, costs, want)
			}
		}
	}
}

func TestNoiseBoundsHowFarACustomerStrays(t *testing.T) {
	recipe := instance.PaperRecipe(100, 50, 1)
	recipe.Taste.Noise = 0.3
	in, furthest := testkit.Must(recipe.Generate(t.Context())), 0.0
	for j := range in.Customers() {
		_, costs := in.List(j)
		for k := range costs {
			furthest = max(furthest, costs[k]-slices.Min(costs[k:]))
		}
	}
	if furthest < 2700 || furthest > 3000 {
		t.Errorf("a site is preferred to one that is cheaper by %g, want nearly 3000", furthest)
	}
	if !reflect.DeepEqual(in, testkit.Must(recipe.Generate(t.Context()))) {
		t.Error("one recipe gave two instances")
	}
}

func TestRecipeRefuses(t *testing.T) {
	for part, recipe := range map[string]instance.Recipe{
		"number of sites":     {Customers: 1},
		"number of customers": {Sites: 1, Customers: -1},
		"list entries":        {Sites: 1e6, Customers: 1e6},
		"nearest":             {Sites: 1, Customers: 1, Nearest: -1},
		"is negative":         {Sites: 1, Customers: 1, FixedCostScale: -1},
		"the noise is NaN":    {Sites: 1, Customers: 1, Taste: instance.Taste{Noise: math.NaN()}},
		"no noise":            {Sites: 1, Customers: 1, Taste: instance.Taste{Noise: 1, Triangular: true}},
	} {
		_, err := recipe.Generate(t.Context())
		wantError(t, err, part)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := instance.PaperRecipe(3, 3, 1).Generate(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

// With costs 0 and 1 the draws have the densities 2(1−x) and 2x, so the cheap
// site is preferred with probability ∫ 2x (2x − x²) dx = 5/6.
func TestTriangularPreferences(t *testing.T) {
	const n = 20_000
	b := withSites(t, "cheap", "dear")
	for range n {
		if err := b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 1, Cost: 11}, {Site: 0, Cost: 10}}); err != nil {
			t.Fatal(err)
		}
	}
	in := testkit.Must(testkit.Must(b.Build()).WithTaste(t.Context(), instance.Taste{Triangular: true}, 1))
	if share := 11 - testkit.Must(eval.Recount(in, []int{0, 1})).Cost/n; math.Abs(share-5.0/6) > 0.01 {
		t.Errorf("%.3f of the customers prefer the cheap site, want 5/6", share)
	}
}

func TestWithTasteChangesOnlyTheOrder(t *testing.T) {
	links := func(in *instance.Instance, j int) map[int32]float64 {
		costOf := map[int32]float64{}
		sites, costs := in.List(j)
		for k, i := range sites {
			costOf[i] = costs[k]
		}
		return costOf
	}
	for seed := range uint64(300) {
		in, taste := testkit.Random(seed, testkit.Shape{}), []instance.Taste{{}, {Noise: 1}, {Triangular: true}}[seed%3]
		out := testkit.Must(in.WithTaste(t.Context(), taste, seed))
		for j := range in.Customers() {
			_, costs := out.List(j)
			if !reflect.DeepEqual(links(in, j), links(out, j)) || seed%3 == 0 && !slices.IsSorted(costs) {
				t.Fatalf("seed %d: customer %d has the costs %v", seed, j, costs)
			}
		}
		if !reflect.DeepEqual(in, testkit.Random(seed, testkit.Shape{})) {
			t.Fatalf("seed %d: the original changed", seed)
		}
	}
}
