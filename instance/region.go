package instance

import (
	"cmp"
	"context"

	"uflh/internal/land"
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

// Generate draws the instance.
func (r Region) Generate(ctx context.Context) (*Instance, error) {
	sites, customers, err := land.Region(r).Draw()
	if err != nil {
		return nil, err
	}
	var b Builder
	var attractiveness []float64
	for _, site := range sites {
		attractiveness = append(attractiveness, site.Attractiveness)
		if err := b.AddSite(Site{FixedCost: site.FixedCost, Location: new(Point(site.Point))}); err != nil {
			return nil, err
		}
	}
	if err := b.SetGeometry(Geometry{Attractiveness: attractiveness}); err != nil {
		return nil, err
	}
	for _, drawn := range customers {
		customer := Customer{Location: new(Point(drawn.Point)), Demand: &drawn.Demand}
		if err := cmp.Or(ctx.Err(), b.AddLocatedCustomer(customer)); err != nil {
			return nil, err
		}
	}
	return b.Build()
}
