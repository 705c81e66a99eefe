package pseudoboolean_test

import (
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/pseudoboolean"
)

func TestAPolynomialDropsNoRule(t *testing.T) {
	made := 0
	for seed := range uint64(500) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5, Costs: []testkit.Costs{testkit.Integers}, Plain: true, Rules: true})
		p, err := pseudoboolean.FromInstance(in)
		if err != nil {
			continue
		}
		made++
		back := testkit.Must(p.Instance())
		for open := range testkit.Subsets(in.Sites()) {
			want, errWant := eval.Recount(in, open)
			got, errGot := eval.Recount(back, open)
			if (errWant == nil) != (errGot == nil) || errWant == nil && got.Cost != want.Cost {
				t.Fatalf("seed %d, plan %v: %v, %v; want %v, %v", seed, open, got, errGot, want, errWant)
			}
		}
	}
	if made == 0 {
		t.Error("every instance was refused")
	}
}

func TestAPolynomialRefusesARuleByName(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(4, 4, 1).Generate(t.Context()))
	favouriteIsFar := func(j, site int) float64 {
		if sites, _ := in.List(j); int(sites[0]) == site {
			return 2
		}
		return 0
	}
	for name, rules := range map[string]instance.Rules{
		`"budget"`:            {Linear: []instance.LinearRule{{Name: "budget", Sites: []int{0, 1}, Max: new(1.0)}}},
		`"capacity of 1"`:     {Capacity: new(2.0)},
		`"minimum load of 1"`: {MinLoad: new(2.0)},
		`"share served"`:      {MinServed: new(0.5)},
		`"maximum distance"`:  {MaxDistance: new(1.0), Distance: favouriteIsFar},
	} {
		if _, err := pseudoboolean.FromInstance(testkit.Must(in.With(rules))); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}
