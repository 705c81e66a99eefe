package delta_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/delta"
	"uflh/internal/scale"
	"uflh/internal/testkit"
	"uflh/internal/trim"
)

func someOf(random *rand.Rand, sites []int) []int {
	return slices.DeleteFunc(slices.Clone(sites), func(int) bool { return random.IntN(2) == 0 })
}

// smallMap has lists that are worked out when read, with ties, profits and a greatest distance.
func smallMap(random *rand.Rand) *instance.Instance {
	b, point := instance.Builder{Ties: instance.Ties(random.IntN(2))}, func() *instance.Point {
		return &instance.Point{X: float64(random.IntN(30)), Y: float64(random.IntN(30))}
	}
	g := instance.Geometry{Rounding: instance.RoundDown, Rate: new(float64(random.IntN(3) - 1)),
		MaxDistance: new(float64(25 + random.IntN(20)))}
	for range 300 {
		testkit.Check(b.AddSite(instance.Site{FixedCost: float64(random.IntN(50)), Location: point()}))
		g.Attractiveness = append(g.Attractiveness, []float64{0.01, 1, 1, 2}[random.IntN(4)])
	}
	testkit.Check(b.SetGeometry(g))
	for range 500 {
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: point(),
			UnservedCost: []*float64{nil, new(7.0)}[random.IntN(2)]}))
	}
	return testkit.Must(b.Build())
}

func TestTruncatedGridsHoldTheStartsOfTheLists(t *testing.T) {
	for seed := range uint64(400) {
		in, random := testkit.Random(seed, testkit.Shape{}), rand.New(rand.NewPCG(seed, 2))
		if seed%100 == 0 {
			if in = smallMap(random); in.StoredEntries() > 0 {
				t.Fatal("the map's lists are stored")
			}
		}
		pool := random.Perm(in.Sites())[:random.IntN(in.Sites()+1)]
		h := delta.Truncation{Plan: make([]bool, in.Sites()), Depth: 1 + random.IntN(3),
			Listed: make([]bool, in.Sites())}
		for j := range in.Customers() {
			h.Order = append(h.Order, int32(j))
		}
		for _, i := range pool {
			h.Listed[i], h.Plan[i] = true, random.IntN(2) == 0
		}
		grid := testkit.Must(delta.NewTruncatedGrid(t.Context(), in, h, 2))
		open := someOf(random, pool)
		tables, want := grid.NewSparseTables(open), 0.0
		for _, i := range open {
			want += in.Site(i).FixedCost
		}
		for j := range in.Customers() {
			sites, costs := in.List(j)
			length, seen, cost := 0, 0, math.NaN()
			for k := 0; k < len(sites) && seen < h.Depth; k++ {
				if i := int(sites[k]); h.Listed[i] {
					if got, _ := grid.Entry(j, length); got != i {
						t.Fatalf("seed %d: customer %d has site %d at rank %d, not %d", seed, j, got, length, i)
					}
					if length++; h.Plan[i] {
						seen++
					}
					if math.IsNaN(cost) && tables.IsOpen(i) {
						cost = costs[k]
					}
				}
			}
			stranded := math.IsNaN(cost) && (seen == h.Depth && length < len(sites) ||
				math.IsInf(in.UnservedCost(j), 1))
			switch {
			case grid.ListLength(j) != length || stranded != slices.Contains(tables.Stranded(), j):
				t.Fatalf("seed %d: customer %d has %d entries, not %d, or its being stranded is not %v", seed, j,
					grid.ListLength(j), length, stranded)
			case stranded:
				cost = grid.Cost(tables.Penalty(j, false))
			case math.IsNaN(cost):
				cost = in.UnservedCost(j)
			}
			want += cost
		}
		if got := grid.Cost(tables.Value()); math.Abs(got-want) > 20*scale.Of(in).Largest*0x1p-39+1e-14*math.Abs(want) {
			t.Fatalf("seed %d: the plan costs %v, not %v", seed, got, want)
		}
	}
}

func TestARestrictionPricesAsTheWholeDoes(t *testing.T) {
	var restrictor delta.Restrictor
	for seed := range uint64(400) {
		in, random := testkit.Random(seed, testkit.Shape{MaxCustomers: 30, Rules: seed%4 > 0}),
			rand.New(rand.NewPCG(seed, 3))
		open, sites := someOf(random, random.Perm(in.Sites())), someOf(random, random.Perm(in.Sites()))
		whole := testkit.Must(delta.NewGrid(t.Context(), in, trim.None(in))).NewTables(open)
		if len(sites) == 0 {
			continue
		}
		part := testkit.Must(restrictor.Restrict(t.Context(), whole, sites)).NewTables(nil)
		staying := slices.DeleteFunc(open, func(i int) bool { return slices.Contains(sites, i) })
		offsets, brokenOutside, strandedOutside := map[delta.Ticks]bool{}, map[int]bool{}, map[int]bool{}
		for chosen := range testkit.Subsets(len(sites)) {
			plan := slices.Clone(staying)
			for _, k := range chosen {
				plan = append(plan, sites[k])
			}
			whole.Reset(plan)
			part.Reset(chosen)
			if part.Violations() == 0 {
				offsets[whole.Value()-whole.RulePenalty()-part.Value()] = true
			}
			// Those that the sites cannot touch are left out. A stranded customer may stand for several.
			stranded := len(whole.Stranded()) - len(part.Stranded())
			brokenOutside[whole.Violations()-part.Violations()-stranded] = true
			if len(part.Stranded()) == 0 {
				strandedOutside[stranded] = true
			}
		}
		if len(offsets) > 1 || len(brokenOutside) != 1 || len(strandedOutside) > 1 {
			t.Fatalf("seed %d: values differ by %v, broken rules by %v and stranded customers by %v, not by constants",
				seed, offsets, brokenOutside, strandedOutside)
		}
	}
}

func TestNearSwapsMissesNoneThatDiffersFromTwoMoves(t *testing.T) {
	for seed := range uint64(400) {
		in, random := testkit.Random(seed, testkit.Shape{}), rand.New(rand.NewPCG(seed, 4))
		grid := testkit.Must(delta.NewGrid(t.Context(), in, trim.None(in)))
		tables := grid.NewSparseTables(someOf(random, random.Perm(in.Sites())))
		for _, a := range tables.OpenSites() {
			near := maps.Collect(tables.NearSwaps(a, delta.None))
			for i := range in.Sites() {
				got, found := near[i]
				if !found {
					got = tables.OpeningPrices()[i] + tables.ClosingPrice(a)
				}
				if tables.IsOpen(i) && found || !tables.IsOpen(i) &&
					got != tables.Price(delta.Move{Close: a, Open: i}) {
					t.Fatalf("seed %d: swapping %d for %d is said to cost %d", seed, a, i, got)
				}
			}
		}
	}
}
