package uflh

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func benchmarkProof(b *testing.B, in *instance.Instance, rules instance.Rules, options Options) {
	for b.Loop() {
		if r := testkit.Must(Solve(b.Context(), testkit.Must(in.With(rules)), options)); r.Status != run.Optimal {
			b.Fatal(r.Status)
		}
	}
}

func BenchmarkAlternatives(b *testing.B) {
	for _, count := range []int{0, 10} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			benchmarkProof(b, paperInstance(100, 100), instance.Rules{}, Options{Alternatives: count})
		})
	}
}

func BenchmarkWorstDistance(b *testing.B) {
	in := testkit.Must(instance.UsualRegion(100, 2000, 1).Generate(b.Context()))
	benchmarkProof(b, in, instance.Rules{MaxOpen: new(10)}, Options{WorstDistance: true})
}

func BenchmarkCoveringAMillionCustomers(b *testing.B) {
	in := testkit.Must(instance.Region{Sites: 100, Customers: 1_000_000, Contrast: 1, Seed: 1}.Generate(b.Context()))
	benchmarkProof(b, in, instance.Rules{MaxOpen: new(10), Cover: new(20.0)}, Options{})
}

func BenchmarkFourOfThirteenSites(b *testing.B) {
	const sites = 13
	var builder instance.Builder
	for range sites {
		testkit.Check(builder.AddSite(instance.Site{}))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		var list []instance.Choice
		for _, site := range random.Perm(sites) {
			list = append(list, instance.Choice{Site: site, Cost: float64(random.IntN(20))})
		}
		testkit.Check(builder.AddCustomer(instance.Customer{}, list))
	}
	benchmarkProof(b, testkit.Must(builder.Build()), instance.Rules{MaxOpen: new(4)}, Options{})
}
