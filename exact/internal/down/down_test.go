package down

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"uflh/internal/exactsum"
)

func TestAgainstBigFloats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.Float64Range(-1e18, 1e18).Draw(t, "a"), rapid.Float64Range(-1e18, 1e18).Draw(t, "b")
		want, accuracy := new(big.Float).SetPrec(2200).Add(big.NewFloat(a), big.NewFloat(b)).Float64()
		if accuracy == big.Above {
			want = math.Nextafter(want, math.Inf(-1))
		}
		var sum exactsum.Sum
		sum.Add(a)
		sum.Add(b)
		if added, total := Add(a, b), Total(&sum); added != want || total != want {
			t.Fatalf("Add gives %v and Total %v, want %v", added, total, want)
		}
	})
}
