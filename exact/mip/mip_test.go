package mip_test

import (
	"fmt"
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

func Example() {
	// Minimise 3a + 2b with a + b ≥ 1.
	var p mip.Program
	a, b := p.AddColumn(3, 0, 1, true), p.AddColumn(2, 0, 1, true)
	p.AddTerm(1, a)
	p.AddTerm(1, b)
	p.EndRow(1, math.Inf(1))
	fmt.Println(p.Objective([]float64{0, 1}), p.DualBound([]float64{2}))
	// Output: 2 2
}

func TestDualBoundHoldsForAnyMultiplier(t *testing.T) {
	p, random := cover(), rand.New(rand.NewPCG(1, 2))
	for range 10000 {
		u := random.NormFloat64() * math.Pow(10, float64(random.IntN(40)-20))
		if bound := p.DualBound([]float64{u}); !(bound <= 2) {
			t.Fatalf("multiplier %v gives %v, above the optimum 2", u, bound)
		}
	}
	for u, want := range map[float64]float64{-1: 0, 1: 1, 2.5: 2, 4: 1, math.Inf(1): 0} {
		if bound := p.DualBound([]float64{u}); bound != want {
			t.Errorf("multiplier %v gives %v, want %v", u, bound, want)
		}
	}
}

func TestDualBoundRoundsDown(t *testing.T) {
	p := cover()
	p.Offset = -1e-30
	if bound := p.DualBound([]float64{2}); bound != math.Nextafter(2, 0) {
		t.Errorf("the bound on 2 − 1e-30 is %v", bound)
	}
	p.Upper[1] = math.Inf(1)
	if bound := p.DualBound([]float64{2.5}); !math.IsInf(bound, -1) {
		t.Errorf("a negative reduced cost without an upper bound gives %v", bound)
	}
}

func TestCheck(t *testing.T) {
	if err := cover().Check(); err != nil {
		t.Fatal(err)
	}
	for name, spoil := range map[string]func(*mip.Program){
		"empty":          func(p *mip.Program) { *p = mip.Program{} },
		"short bounds":   func(p *mip.Program) { p.Upper = p.Upper[:1] },
		"short limits":   func(p *mip.Program) { p.RowUpper = nil },
		"unfinished row": func(p *mip.Program) { p.AddTerm(1, 0) },
		"no such column": func(p *mip.Program) { p.Column[0] = 2 },
		"NaN":            func(p *mip.Program) { p.Value[0] = math.NaN() },
	} {
		p := cover()
		if spoil(p); p.Check() == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
