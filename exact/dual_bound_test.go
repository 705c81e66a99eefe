package exact

import (
	"math"
	"math/rand/v2"
	"testing"

	"uflh/exact/mip"
)

// cover is: minimise 3a + 2b with a + b ≥ 1, where a and b are 0 or 1.
func cover() *mip.Program {
	var p mip.Program
	p.AddTerm(1, p.AddColumn(3, 0, 1, true))
	p.AddTerm(1, p.AddColumn(2, 0, 1, true))
	p.EndRow(1, math.Inf(1))
	return &p
}

func TestDualBoundHoldsForAnyMultiplier(t *testing.T) {
	p, random := cover(), rand.New(rand.NewPCG(1, 2))
	for range 10000 {
		u := random.NormFloat64() * math.Pow(10, float64(random.IntN(40)-20))
		if bound := dualBound(p, []float64{u}); !(bound <= 2) {
			t.Fatalf("multiplier %v gives %v, above the optimum 2", u, bound)
		}
	}
	for u, want := range map[float64]float64{-1: 0, 1: 1, 2.5: 2, 4: 1, math.Inf(1): 0} {
		if bound := dualBound(p, []float64{u}); bound != want {
			t.Errorf("multiplier %v gives %v, want %v", u, bound, want)
		}
	}
}

func TestDualBoundRoundsDown(t *testing.T) {
	p := cover()
	p.Offset = -1e-30
	if bound := dualBound(p, []float64{2}); bound != math.Nextafter(2, 0) {
		t.Errorf("the bound on 2 − 1e-30 is %v", bound)
	}
}
