package heuristics

import (
	"math"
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

func TestNextBelowFindsTheFirstFromAnyPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		length, span := 64*random.IntN(4), [...]int{50, 1 << 16}[random.IntN(2)]
		draw := func() int16 { return int16(max(random.IntN(span)-span/2, math.MinInt16+1)) }
		a, b := make([]int16, length), make([]int16, length)
		for k := range a {
			if a[k], b[k] = draw(), draw(); random.IntN(30) > 0 {
				a[k] = blockedStep
			}
		}
		from, limit := random.IntN(length+1), draw()
		want := from
		for want < length && int(a[want])+int(b[want]) >= int(limit) {
			want++
		}
		if got, twin := nextBelow(a, b, from, limit), nextBelowPortable(a, b, from, limit); got != want || twin != want {
			t.Fatalf("from %d, %v + %v falls below %d at %d, not at %d and %d", from, a, b, limit, want, got, twin)
		}
	}
}
