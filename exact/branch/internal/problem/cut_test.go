package problem

import (
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

// takes reports whether a row's customer truly goes to one of the entries in a mask.
func takes(nd *Node, row int32, mask uint64, isOpen []bool) bool {
	r := nd.rows[row]
	for site := range nd.in.Choices(int(r.Customer)) {
		if isOpen[site] {
			rank := slices.IndexFunc(nd.site[r.Start:r.End()], func(i int32) bool { return nd.ids[i] == site })
			return rank >= 0 && mask>>rank&1 == 1
		}
	}
	return false
}

// Lists here are longer than a cut's window, some are partial, and some rows are short.
func TestCutsHoldForEveryPlan(t *testing.T) {
	binding := 0
	for seed := range uint64(40) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 10, MaxSites: 100, MaxCustomers: 30})
		random := rand.New(rand.NewPCG(seed, 3))
		nd := randomRoot(in, random)
		if nd == nil || len(nd.rows) == 0 {
			continue
		}
		cuts := randomCuts(nd, random, 50)
		for range 200 {
			isOpen := make([]bool, in.Sites())
			for i := range isOpen {
				isOpen[i] = in.Site(i).State == instance.ForcedOpen || slices.Contains(nd.opened, int32(i))
			}
			for range 1 + random.IntN(6) {
				isOpen[nd.ids[random.IntN(len(nd.ids))]] = true
			}
			for _, c := range cuts {
				if !takes(nd, c.chooser, c.chooserMask, isOpen) {
					continue
				}
				if binding++; !takes(nd, c.cover, c.coverMask, isOpen) {
					t.Fatalf("seed %d: the cut %+v excludes a plan", seed, c)
				}
			}
		}
	}
	if binding == 0 {
		t.Error("no cut was put to the test")
	}
}

func TestACutOfAnotherNodeDoesNotCount(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(8, 8, 1).Generate(t.Context()))
	nd, other := testkit.Must(new(Builder).Root(t.Context(), New(in), Layout{}, 1)), testkit.Must(new(Builder).Root(t.Context(), New(in), Layout{}, 1))
	var m Multipliers
	var c Certifier
	m.Reset(nd)
	without := c.Bound(nd, &m)
	m.Cuts = randomCuts(other, rand.New(rand.NewPCG(1, 1)), 20)
	for k := range m.Cuts {
		m.Cuts[k].Mu = 1000
	}
	if foreign, own := c.Bound(nd, &m), c.Bound(other, &m); foreign != without || own == without {
		t.Errorf("the bound is %v without cuts, %v with another node's and %v with its own", without, foreign, own)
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
