package exact

import (
	"math"
	"strconv"
	"testing"

	"uflh/exact/branch"
	"uflh/exact/model"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
)

func referenceInstance(t *testing.T, name string) *instance.Instance {
	t.Helper()
	return testkit.Must(formats.ReadFile(t.Context(), testkit.DataFile(t, name), formats.Options{})).Instance
}

func TestLPBoundsOfTheReferenceData(t *testing.T) {
	files := highsSeeds(t, "UFLH_HIGHS_FILES", 1)
	rows := testkit.DataRows(t, "lp-bounds.csv")
	for _, row := range rows[:min(int(files), len(rows))] {
		in := referenceInstance(t, row[0])
		for kind, k := range map[model.Kind]int{model.One: 0, model.Two: 1, model.Compact: 1, model.PairOfMatrices: 2} {
			want := testkit.Must(strconv.ParseFloat(row[2+k], 64))
			if got := testkit.Must(LPBound(t.Context(), in, kind)); math.Abs(got-want) > 1e-6*want {
				t.Errorf("%s, model %s: %v, want %v", row[0], kind, got, want)
			}
		}
	}
}

// Theorem 3.1.
func TestModel2DominatesTheEarlierThree(t *testing.T) {
	stronger := map[model.Kind]bool{}
	for seed := range highsSeeds(t, "UFLH_HIGHS_SOAK_SMALL", 150) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 4, Plain: seed%2 == 0})
		two := testkit.Must(LPBound(t.Context(), in, model.Two))
		for _, kind := range []model.Kind{model.Pairwise, model.Aggregated, model.One} {
			other := testkit.Must(LPBound(t.Context(), in, kind))
			if other > two+1e-6*math.Abs(two) {
				t.Errorf("seed %d: model %s gives %v, above model 2's %v", seed, kind, other, two)
			}
			stronger[kind] = stronger[kind] || two > other+1e-3*math.Abs(other)
		}
	}
	for kind, seen := range stronger {
		if !seen {
			t.Errorf("model 2 was never stronger than model %s", kind)
		}
	}
}

// Theorems 4.1 and 6.2.
func TestDualityGapFamily(t *testing.T) {
	testkit.NeedHiGHS(t)
	for _, k := range []int{1, 2, 3, 10, 100} {
		in := testkit.Must(instance.DualityGap(k))
		for kind, want := range map[model.Kind]float64{model.Two: 1 / float64(k), model.PairOfMatrices: 1} {
			if got := testkit.Must(LPBound(t.Context(), in, kind)); math.Abs(got-want) > 1e-9 {
				t.Errorf("k = %d, model %s: %v, want %v", k, kind, got, want)
			}
		}
	}
}

func TestLagrangianBoundMeetsTheLPFromBelow(t *testing.T) {
	check := func(t *testing.T, name string, in *instance.Instance, lp, within float64) {
		if got := testkit.Must(branch.RootBound(t.Context(), in)); got > lp+1e-9*math.Abs(lp) || got < lp-within {
			t.Errorf("%s: %v, but the LP gives %v", name, got, lp)
		}
	}
	t.Run("reference data", func(t *testing.T) {
		for _, row := range testkit.DataRows(t, "lp-bounds.csv") {
			lp := testkit.Must(strconv.ParseFloat(row[3], 64))
			check(t, row[0], referenceInstance(t, row[0]), lp, 1e-3*lp)
		}
	})
	t.Run("all variants", func(t *testing.T) {
		for seed := range highsSeeds(t, "UFLH_HIGHS_SOAK_SMALL", 150) {
			in := testkit.Random(seed, testkit.Shape{MinSites: 4, Costs: []testkit.Costs{testkit.Integers, testkit.Reals}})
			if testkit.BruteForce(in).Best != nil {
				lp := testkit.Must(LPBound(t.Context(), in, model.Two))
				check(t, "seed "+strconv.FormatUint(seed, 10), in, lp, 1e-3*max(math.Abs(lp), dearest(in)))
			}
		}
	})
}
