package table

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/geo"
)

func TestNearestAgreesWithSorting(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		scatter := func(n int) locations {
			at := locations{geographic: seed%2 == 0}
			for range n { // a coarse grid, for ties
				at.x, at.y = append(at.x, float64(r.IntN(13)*30-180)), append(at.y, float64(r.IntN(7)*30-90))
			}
			return at
		}
		sites, customers := scatter(2+r.IntN(80)), scatter(20)
		k := 1 + r.IntN(len(sites.x)-1)
		a := newDistanceFinder(sites, customers, "")
		for j := range customers.x {
			var want []instance.Link
			for i := range sites.x {
				squared := a.surface.Vector(customers.x[j], customers.y[j]).Squared(a.surface.Vector(sites.x[i], sites.y[i]))
				want = append(want, instance.Link{Site: i, Cost: squared})
			}
			slices.SortStableFunc(want, func(a, b instance.Link) int { return cmp.Compare(a.Cost, b.Cost) })
			for k := range want {
				want[k].Cost = a.surface.Distance(want[k].Cost)
			}
			if got := a.links(j, k, math.Inf(1), nil); !slices.Equal(got, want[:k]) {
				t.Fatalf("seed %d: got %v, want %v", seed, got, want[:k])
			}
		}
	}
}

func TestGreatCircleAgreesWithHaversine(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		at := locations{x: []float64{r.Float64()*360 - 180, r.Float64() * 90}, y: []float64{r.Float64()*180 - 90, r.Float64() * 90}, geographic: true}
		const radian = math.Pi / 180
		haversine := func(degrees float64) float64 { return (1 - math.Cos(degrees*radian)) / 2 }
		h := haversine(at.y[0]-at.y[1]) + math.Cos(at.y[0]*radian)*math.Cos(at.y[1]*radian)*haversine(at.x[0]-at.x[1])
		if got, want := newDistanceFinder(at, at, "").links(0, 2, math.Inf(1), nil)[1].Cost, 2*geo.EarthRadius*math.Asin(math.Sqrt(h)); math.Abs(got-want) > 1e-6 {
			t.Fatalf("%v: got %v km, want %v", at, got, want)
		}
	}
}

func BenchmarkNearest50Of5000(b *testing.B) {
	r, at := rand.New(rand.NewPCG(1, 1)), locations{geographic: true}
	for range 5000 {
		at.x, at.y = append(at.x, r.Float64()*50), append(at.y, r.Float64()*50)
	}
	a, links := newDistanceFinder(at, at, ""), []instance.Link(nil)
	for j := 0; b.Loop(); j++ {
		links = a.links(j%5000, 50, math.Inf(1), links[:0])
	}
}
