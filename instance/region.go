package instance

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"uflh/internal/valid"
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

// Draw returns the region's sites, the attractiveness of each, and its customers. The locations depend on the
// seed and the number of sites alone.
func (r Region) Draw() (sites []Site, attractiveness []float64, customers []Customer, err error) {
	const mostDemand, mostContrast, fixedCostFactor = 100, 100, 30_000
	err = cmp.Or(valid.Amount("the fixed cost scale", &r.FixedCostScale), valid.Size(r.Sites, r.Customers, 1))
	if !(r.Contrast >= 1 && r.Contrast <= mostContrast) {
		err = fmt.Errorf("the contrast %g is not between 1 and %d", r.Contrast, mostContrast)
	}
	if err != nil {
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
	customers = make([]Customer, r.Customers)
	for j := range customers {
		customers[j] = Customer{Location: new(land.place()), Demand: new(float64(1 + random.IntN(mostDemand)))}
	}
	return sites, attractiveness, customers, nil
}

// Generate draws the instance.
func (r Region) Generate(ctx context.Context) (*Instance, error) {
	sites, attractiveness, customers, err := r.Draw()
	var b Builder
	for _, site := range sites {
		err = cmp.Or(err, b.AddSite(site))
	}
	err = cmp.Or(err, b.SetGeometry(Geometry{Attractiveness: attractiveness}))
	for j := 0; j < len(customers) && err == nil; j++ {
		err = cmp.Or(ctx.Err(), b.AddLocatedCustomer(customers[j]))
	}
	if err != nil {
		return nil, err
	}
	return b.Build()
}
