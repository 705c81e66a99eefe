package heuristics

import (
	"math/rand/v2"
	"testing"
)

func TestFirstBelowMatchesItsTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		length := random.IntN(40)
		a, b := make([]int64, length), make([]int64, length)
		for k := range a {
			if a[k], b[k] = random.Int64N(50)-25, random.Int64N(50)-25; random.IntN(4) == 0 {
				a[k] = blocked
			}
		}
		limit := [...]int64{-40, -30, 0, anyPrice, -anyPrice}[random.IntN(5)]
		if got, want := firstBelow(a, b, limit), firstBelowPortable(a, b, limit); got != want {
			t.Fatalf("%v + %v first falls below %d at %d, not %d", a, b, limit, want, got)
		}
	}
}
