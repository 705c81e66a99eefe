package stats

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

// The wanted values in this file are SciPy 1.17.1's, unless a comment derives them.

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-12 {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestDescribe(t *testing.T) {
	d := Describe([]float64{0.5, 3, 0, 1.25, 7, 0})
	near(t, "min", d.Min, 0)
	near(t, "mean", d.Mean, 1.9583333333333333)
	near(t, "median", d.Median, 0.875)
	near(t, "max", d.Max, 7)
	near(t, "standard deviation", d.StdDev, 2.7130087848487827)
	near(t, "median of three", Describe([]float64{9, 1, 2}).Median, 2)
	near(t, "standard deviation of one", Describe([]float64{1}).StdDev, math.NaN())
	near(t, "mean of none", Describe(nil).Mean, math.NaN())
}

// binomtest(hits, trials).proportion_ci(method="wilson")
func TestWilson(t *testing.T) {
	for _, c := range []struct {
		hits, trials int
		low, high    float64
	}{
		{0, 10, 0, 0.27753279986288926},
		{9, 10, 0.5958499732047615, 0.9821237869049271},
		{10, 10, 0.7224672001371109, 1},
		{81, 263, 0.2552885198782742, 0.36620957698280004},
		{1, 1, 0.20654931437723745, 1},
		{0, 0, math.NaN(), math.NaN()},
	} {
		low, high := Wilson(c.hits, c.trials)
		near(t, "low", low, c.low)
		near(t, "high", high, c.high)
	}
}

// wilcoxon(d, method=…)
func TestSignedRank(t *testing.T) {
	near(t, "exact", SignedRank([]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}), 0.041259765625)
	near(t, "permutation, with ties and zeros", SignedRank([]float64{1, -1, 2, 2, 0, 3, -2, 4, 4, 5, 0}), 0.05078125)
	var large, larger []float64
	for k := range 110 {
		large = append(large, math.Copysign(float64(k+1), float64(k%5-2)))
	}
	for k := range 300 {
		larger = append(larger, float64(k*37%101-45))
	}
	near(t, "exact, of 110", SignedRank(large), 0.04348610519943774)
	near(t, "asymptotic, of 300", SignedRank(larger), 0.005628679514084809)
	near(t, "all equal", SignedRank([]float64{0, 0}), 1)
}

func TestSignedRankCountsEverySigning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := rapid.SliceOfN(rapid.SampledFrom([]float64{-3, -2, -1, 1, 2, 3, 4}), 0, 9).Draw(t, "differences")
		statistic := func(flips int) (sum float64) {
			for k, x := range whole {
				rank := 0.5
				for _, other := range whole {
					if math.Abs(other) < math.Abs(x) {
						rank++
					} else if math.Abs(other) == math.Abs(x) {
						rank += 0.5
					}
				}
				sum += math.Copysign(rank, x) * float64(1-2*(flips>>k&1))
			}
			return math.Abs(sum)
		}
		extreme, signings := 0, 1<<len(whole)
		for flips := range signings {
			if statistic(flips) >= statistic(0) {
				extreme++
			}
		}
		if got, want := SignedRank(whole), float64(extreme)/float64(signings); got != want {
			t.Fatalf("p = %v, want %v", got, want)
		}
	})
}

func TestHolm(t *testing.T) {
	// In rising order the factors are 5, 4, 3, 2 and 1, and no value falls below the one before.
	want := []float64{0.04, 0.09, 0.09, 0.025, 0.9}
	for k, p := range Holm([]float64{0.01, 0.04, 0.03, 0.005, 0.9}) {
		near(t, "p", p, want[k])
	}
	near(t, "capped p", Holm([]float64{0.6, 0.7})[0], 1)
}
