package instance

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
)

// Region describes a random map of the kind that planners have: cities, the roads
// between them and open country, in a square of side 300. Customers prefer the least
// distance ÷ attractiveness, and cost distance × demand. The same region always gives
// the same instance, whose lists come from a [Geometry].
type Region struct {
	Sites, Customers int
	FixedCostScale   float64 // at 1, about one site in eight opens
	// Contrast is the most that a site's attractiveness differs from 1, as a factor from
	// 1 to 100. At 1 the problem is classical.
	Contrast float64
	Seed     uint64
}

// UsualRegion returns the region of a size that "uflh generate region" draws by default.
func UsualRegion(sites, customers int, seed uint64) Region {
	return Region{Sites: sites, Customers: customers, FixedCostScale: 1, Contrast: 2, Seed: seed}
}

// Draw returns the region's places, and each site's attractiveness. The locations depend
// on the seed and the number of sites alone.
func (r Region) Draw() (sites []Site, attractiveness []float64, customers []Customer, err error) {
	const mostDemand, mostContrast, fixedCostFactor = 100, 100, 30_000
	switch {
	case !validCost(r.FixedCostScale) || r.FixedCostScale < 0:
		return nil, nil, nil, fmt.Errorf("the fixed cost scale %g is not between 0 and %g", r.FixedCostScale, MaxCost)
	case !(r.Contrast >= 1 && r.Contrast <= mostContrast):
		return nil, nil, nil, fmt.Errorf("the contrast %g is not between 1 and %d", r.Contrast, mostContrast)
	}
	if err := CheckSize(r.Sites, r.Customers, 1); err != nil {
		return nil, nil, nil, err
	}
	random := rand.New(rand.NewPCG(r.Seed, placeStream))
	land := newLand(random)
	// With p sites open, service costs about n/√p, and one more site saves about n/p^1.5.
	m := float64(r.Sites)
	fixedCost := r.FixedCostScale * fixedCostFactor * float64(r.Customers) / (m * math.Sqrt(m))
	for range r.Sites {
		at, cost, bell := land.place(), fixedCost*(1+random.Float64()), random.Float64()-random.Float64()
		sites = append(sites, Site{FixedCost: math.Round(cost), Location: &at})
		attractiveness = append(attractiveness, thousandths(math.Pow(r.Contrast, bell)))
	}
	for range r.Customers {
		customers = append(customers, Customer{Location: new(land.place()), Demand: new(float64(1 + random.IntN(mostDemand)))})
	}
	return sites, attractiveness, customers, nil
}

// Generate draws the instance.
func (r Region) Generate(ctx context.Context) (*Instance, error) {
	sites, attractiveness, customers, err := r.Draw()
	if err != nil {
		return nil, err
	}
	var b Builder
	for _, site := range sites {
		if err := b.AddSite(site); err != nil {
			return nil, err
		}
	}
	if err := b.SetGeometry(Geometry{Attractiveness: attractiveness}); err != nil {
		return nil, err
	}
	for _, customer := range customers {
		if err := cmp.Or(ctx.Err(), b.AddLocatedCustomer(customer)); err != nil {
			return nil, err
		}
	}
	return b.Build()
}
