package instance

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// side is the width of the square in which a [Recipe] places its points. The
// paper's unit square is scaled by it, so that costs can be whole numbers.
const side = 10_000

// Recipe describes a random Euclidean instance: sites and customers are uniform
// points in a square of side 10,000, and a service cost is the distance, rounded.
// The same recipe always gives the same instance.
type Recipe struct {
	Sites, Customers int
	FixedCostScale   float64 // every fixed cost is this × 1000 √Customers, rounded
	Nearest          int     // each customer lists only this many nearest sites; 0 for all
	Taste            Taste   // noise is in units of the square's side
	Seed             uint64
}

// PaperRecipe returns the recipe of the family in the paper's Table 1: in the
// unit square f = √n / 10 and d = c + 1.5 U(0,1).
func PaperRecipe(sites, customers int, seed uint64) Recipe {
	return Recipe{Sites: sites, Customers: customers, FixedCostScale: 1, Taste: Taste{Noise: 1.5}, Seed: seed}
}

// Generate draws the instance. The points depend on the seed and sizes alone.
func (r Recipe) Generate(ctx context.Context) (*Instance, error) {
	listed := min(cmp.Or(r.Nearest, r.Sites), r.Sites)
	if r.Nearest < 0 {
		return nil, fmt.Errorf("the number of nearest sites %d is negative", r.Nearest)
	}
	if err := cmp.Or(CheckSize(r.Sites, r.Customers, listed), r.Taste.check()); err != nil {
		return nil, err
	}
	places, preferenceDraws := rand.New(rand.NewPCG(r.Seed, placeStream)), rand.New(rand.NewPCG(r.Seed, preferenceStream))
	place := func() Point { return Point{float64(places.Float64() * side), float64(places.Float64() * side)} }
	var b Builder
	fixedCost := math.Round(r.FixedCostScale * side / 10 * math.Sqrt(float64(r.Customers)))
	for range r.Sites {
		if err := b.AddSite(Site{FixedCost: fixedCost, Location: new(place())}); err != nil {
			return nil, err
		}
	}
	finder, preferences := newFinder(b.in.sites), make([]float64, listed)
	for range r.Customers {
		at := place()
		sites, costs := finder.nearest(at, listed)
		for k, distance := range costs {
			costs[k] = math.Round(distance)
		}
		r.Taste.draw(preferenceDraws, preferences, costs, side)
		if err := cmp.Or(ctx.Err(), b.AdoptCustomer(Customer{Location: &at}, sites, costs, preferences)); err != nil {
			return nil, err
		}
	}
	return b.Build()
}

// The random streams of a seed.
const (
	placeStream      = 0x9e3779b97f4a7c15
	preferenceStream = 0xbf58476d1ce4e5b9
)

// finder finds the sites nearest to a point, where sites are spread evenly.
type finder struct {
	byX       []placedSite
	sites     []int32
	distances []float64
	ranker    ranker
}

type placedSite struct {
	Point
	site int32
}

func newFinder(sites []Site) *finder {
	f := &finder{byX: make([]placedSite, len(sites))}
	for i, site := range sites {
		f.byX[i] = placedSite{*site.Location, int32(i)}
	}
	slices.SortFunc(f.byX, func(a, b placedSite) int { return cmp.Or(cmp.Compare(a.X, b.X), int(a.site-b.site)) })
	return f
}

// nearest returns new slices of the count nearest sites and their distances. It
// widens a circle until that holds enough, and looks only at the strip around it.
func (f *finder) nearest(at Point, count int) (sites []int32, distances []float64) {
	f.sites = f.sites[:0]
	for radius := side * math.Sqrt(0.45*float64(count)/float64(len(f.byX))); len(f.sites) < count; radius *= 1.5 {
		f.sites, f.distances = f.sites[:0], f.distances[:0]
		from, _ := slices.BinarySearchFunc(f.byX, at.X-radius, func(s placedSite, x float64) int { return cmp.Compare(s.X, x) })
		for _, s := range f.byX[from:] {
			dx, dy := s.X-at.X, s.Y-at.Y
			if dx > radius {
				break
			}
			// The conversions forbid fused multiply-adds, which differ between processors.
			if square := float64(dx*dx) + float64(dy*dy); square <= radius*radius {
				f.sites, f.distances = append(f.sites, s.site), append(f.distances, math.Sqrt(square))
			}
		}
	}
	f.ranker.rank(f.sites, f.distances, f.distances, Optimistic)
	return slices.Clone(f.sites[:count]), slices.Clone(f.distances[:count])
}
