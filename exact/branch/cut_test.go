package branch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/internal/testkit"
	"uflh/internal/trim"
)

// takes reports whether a side's row goes to one of the side's entries.
func takes(nd *node, s side, isOpen []bool) bool {
	r := nd.rows[s.row]
	rank := slices.IndexFunc(nd.site[r.start:r.end()], func(i int32) bool { return isOpen[i] })
	return rank >= 0 && s.mask>>rank&1 == 1
}

// Lists here are longer than a cut's window, and some are partial.
func TestCutsHoldForEveryPlan(t *testing.T) {
	checked := 0
	for seed := range uint64(30) {
		in, random := testkit.Random(seed, testkit.Shape{MinSites: 10, MaxSites: 100, MaxCustomers: 30}), rand.New(rand.NewPCG(seed, 3))
		nd := newRoot(in, trim.None(in))
		if nd == nil {
			continue
		}
		x := make([]float32, len(nd.site)+window)
		for _, r := range nd.rows {
			for range 8 {
				x[r.start+random.Int32N(r.length)] += 0.125
			}
		}
		new(separator).separate(nd, x)
		for _, c := range nd.cuts {
			if violation := sumOver(c.chooser, x) - sumOver(c.cover, x); violation < leastViolation/2 {
				t.Fatalf("seed %d: a cut is violated by only %v", seed, violation)
			}
		}
		for range 300 {
			isOpen := make([]bool, len(nd.ids))
			for range 1 + random.IntN(6) {
				isOpen[random.IntN(len(isOpen))] = true
			}
			for _, c := range nd.cuts {
				if checked++; takes(nd, c.chooser, isOpen) && !takes(nd, c.cover, isOpen) {
					t.Fatalf("seed %d: the cut %+v excludes a plan", seed, c)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("no cut was found")
	}
}

func TestExtract(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		mask, keep := random.Uint64(), random.Uint64()
		var want uint64
		for bit := 63; bit >= 0; bit-- {
			if keep>>bit&1 == 1 {
				want = want<<1 | mask>>bit&1
			}
		}
		if got := extract(mask, keep); got != want {
			t.Fatalf("extract(%b, %b) = %b, want %b", mask, keep, got, want)
		}
	}
}
