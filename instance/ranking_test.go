package instance_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

// awkwardKeys draw values that crowd buckets, overflow their scale or tie.
var awkwardKeys = []func(*rand.Rand) float64{
	func(r *rand.Rand) float64 { return r.Float64() },
	func(r *rand.Rand) float64 { return float64(r.IntN(3)) },
	func(r *rand.Rand) float64 { return float64(r.IntN(200) - 100) },
	func(r *rand.Rand) float64 { return math.Ldexp(1, -r.IntN(1074)) },
	func(r *rand.Rand) float64 { return float64(r.IntN(50)) * math.SmallestNonzeroFloat64 },
	func(r *rand.Rand) float64 { return 1 + float64(r.IntN(50))*0x1p-52 },
	func(r *rand.Rand) float64 { return []float64{r.Float64(), r.Float64(), 1e18, -1e9}[r.IntN(4)] },
	func(r *rand.Rand) float64 {
		return []float64{r.Float64(), math.MaxFloat64, -math.MaxFloat64}[r.IntN(3)]
	},
	func(r *rand.Rand) float64 { return []float64{r.Float64(), math.Inf(1), math.Inf(-1)}[r.IntN(3)] },
}

func TestRankingAgreesWithAComparisonSort(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 0))
		cost, preference := awkwardKeys[r.IntN(len(awkwardKeys)-2)], awkwardKeys[r.IntN(len(awkwardKeys))]
		links, classical := make([]instance.Link, r.IntN(1<<r.IntN(10)+1)), r.IntN(3) == 0
		for i := range links {
			if links[i] = (instance.Link{Site: i, Cost: cost(r), Preference: preference(r)}); classical {
				links[i].Preference = links[i].Cost
			}
		}
		if r.IntN(2) == 0 {
			r.Shuffle(len(links), func(a, b int) { links[a], links[b] = links[b], links[a] })
		}
		b := withSites(t, make([]string, len(links)+1)...)
		b.Ties = instance.Ties(r.IntN(2))
		sign := 1 - 2*float64(b.Ties)
		if err := b.AddRankedCustomer(instance.Customer{}, links); err != nil {
			t.Fatal(err)
		}
		slices.SortFunc(links, func(a, b instance.Link) int {
			return cmp.Or(cmp.Compare(a.Preference, b.Preference), cmp.Compare(sign*a.Cost, sign*b.Cost), a.Site-b.Site)
		})
		in, tied := testkit.Must(b.Build()), 0
		sites, costs := in.List(0)
		for k, link := range links {
			if int(sites[k]) != link.Site || costs[k] != link.Cost {
				t.Fatalf("seed %d: entry %d is site %d at %g, want %+v", seed, k, sites[k], costs[k], link)
			}
			if k > 0 && link.Preference == links[k-1].Preference {
				tied = 1
			}
		}
		if in.TiedCustomers() != tied {
			t.Fatalf("seed %d: %d tied customers, want %d", seed, in.TiedCustomers(), tied)
		}
	}
}
