package instance

import (
	"math"
	"testing"
)

func TestARegionsListsFollowFromItsPlaces(t *testing.T) {
	for _, contrast := range []float64{1, 3} {
		region := Region{Sites: 30, Customers: 40, FixedCostScale: 1, Contrast: contrast, Seed: 5}
		sites, attractiveness, customers, err := region.Draw()
		must(t, err)
		in, err := region.Generate(t.Context())
		must(t, err)
		for j, customer := range customers {
			listed, costs := in.List(j)
			last := 0.0
			for k, i := range listed {
				distance := math.Hypot(sites[i].Location.X-customer.Location.X, sites[i].Location.Y-customer.Location.Y)
				if math.Abs(costs[k]-distance*(*customer.Demand)) > 1e-9 || distance/attractiveness[i] < last-1e-9 || len(listed) != 30 || attractiveness[i] > contrast {
					t.Fatalf("customer %d lists %v at %v", j, listed, costs)
				}
				last = distance / attractiveness[i]
			}
		}
	}
}
