package exactsum

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestTotalsMatchExactArithmetic(t *testing.T) {
	term := rapid.Custom(func(t *rapid.T) float64 {
		// Few bits at far-apart scales make cancellation and halfway cases common.
		return math.Ldexp(float64(rapid.IntRange(-3, 3).Draw(t, "digits")),
			rapid.SampledFrom([]int{-107, -54, -53, -52, -1, 0, 1, 53}).Draw(t, "scale"))
	})
	rapid.Check(t, func(t *rapid.T) {
		var sum Sum
		var pair Pair
		exact := new(big.Float).SetPrec(400)
		for _, x := range rapid.SliceOfN(rapid.OneOf(term, rapid.Float64Range(-1e12, 1e12)), 0, 40).Draw(t, "terms") {
			sum.Add(x)
			pair.Add(x)
			want, _ := exact.SetPrec(2400).Add(exact, big.NewFloat(x)).Float64()
			if sum.Float() != want {
				t.Fatalf("the sum is %v, want %v", sum.Float(), want)
			}
			if math.Abs(pair.Float()-want) > 0x1p-52*pair.Magnitude() {
				t.Fatalf("the pair is %v, want %v", pair.Float(), want)
			}
		}
	})
}
