package instance

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"uflh/internal/valid"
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
	if err := cmp.Or(valid.Size(r.Sites, r.Customers, listed), r.Taste.check()); err != nil {
		return nil, err
	}
	places := rand.New(rand.NewPCG(r.Seed, placeStream))
	preferenceDraws := rand.New(rand.NewPCG(r.Seed, preferenceStream))
	place := func() Point { return Point{float64(places.Float64() * side), float64(places.Float64() * side)} }
	var b Builder
	fixedCost := math.Round(r.FixedCostScale * side / 10 * math.Sqrt(float64(r.Customers)))
	for range r.Sites {
		if err := b.AddSite(Site{FixedCost: fixedCost, Location: new(place())}); err != nil {
			return nil, err
		}
	}
	index, preferences := newSiteIndex(Geometry{}, b.in.sites, Optimistic), make([]float64, listed)
	var w workspace
	for range r.Customers {
		at := place()
		v := index.viewOf(&Customer{Location: &at})
		nearest := listOf(v.head(&w, listed)[:listed])
		sites, costs := nearest.sites, nearest.costs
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

// The random streams from which a seed's places and preferences are drawn.
const placeStream, preferenceStream = 0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9
