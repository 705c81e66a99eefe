// Package land draws the random maps of instance.Region.
package land

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"uflh/internal/valid"
)

// Region has the fields of instance.Region.
type Region struct {
	Sites, Customers         int
	FixedCostScale, Contrast float64
	Seed                     uint64
}

// Point is a place in the plane.
type Point struct{ X, Y float64 }

// Site is a site of a region.
type Site struct {
	Point
	FixedCost, Attractiveness float64
}

// Customer is a customer of a region.
type Customer struct {
	Point
	Demand float64
}

// Stream is the random stream from which a seed's places are drawn.
const Stream = 0x9e3779b97f4a7c15

// Draw returns the region's places. The locations depend on the seed and the number of sites alone.
func (r Region) Draw() (sites []Site, customers []Customer, err error) {
	const mostDemand, mostContrast, fixedCostFactor = 100, 100, 30_000
	switch {
	case !(r.FixedCostScale >= 0 && r.FixedCostScale <= valid.MaxCost):
		return nil, nil, fmt.Errorf("the fixed cost scale %g is not between 0 and %g", r.FixedCostScale, valid.MaxCost)
	case !(r.Contrast >= 1 && r.Contrast <= mostContrast):
		return nil, nil, fmt.Errorf("the contrast %g is not between 1 and %d", r.Contrast, mostContrast)
	}
	if err := valid.Size(r.Sites, r.Customers, 1); err != nil {
		return nil, nil, err
	}
	random := rand.New(rand.NewPCG(r.Seed, Stream))
	land := newLand(random)
	// With p sites open, service costs about n/√p, and one more site saves about n/p^1.5.
	m := float64(r.Sites)
	fixedCost := r.FixedCostScale * fixedCostFactor * float64(r.Customers) / (m * math.Sqrt(m))
	for range r.Sites {
		at, cost, bell := land.place(), fixedCost*(1+random.Float64()), random.Float64()-random.Float64()
		sites = append(sites, Site{at, math.Round(cost), thousandths(math.Pow(r.Contrast, bell))})
	}
	for range r.Customers {
		customers = append(customers, Customer{land.place(), float64(1 + random.IntN(mostDemand))})
	}
	return sites, customers, nil
}

// land is where the places of a [Region] lie. The k-th city has 1/k of the people of
// the first (Zipf's law), and a road to the nearest larger one.
type land struct {
	random *rand.Rand
	cities []Point
	roadTo []Point   // by city
	people []float64 // by city: of it and all larger ones
}

const landSide = 300

func newLand(random *rand.Rand) *land {
	const cities = 40
	l, people := &land{random: random}, 0.0
	for k := range cities {
		city := l.anywhere()
		nearest, least := city, math.Inf(1)
		for _, larger := range l.cities {
			if distance := math.Hypot(city.X-larger.X, city.Y-larger.Y); distance < least {
				nearest, least = larger, distance
			}
		}
		people += 1 / float64(k+1)
		l.cities, l.roadTo, l.people = append(l.cities, city), append(l.roadTo, nearest), append(l.people, people)
	}
	return l
}

func (l *land) anywhere() Point {
	return Point{thousandths(landSide * l.random.Float64()), thousandths(landSide * l.random.Float64())}
}

// place draws a point: six in ten in a city, two by a road and two anywhere.
func (l *land) place() Point {
	const largestRadius, roadside = 7, 0.7
	switch kind := l.random.IntN(10); {
	case kind < 6:
		k, _ := slices.BinarySearch(l.people, l.random.Float64()*l.people[len(l.people)-1])
		return l.around(l.cities[k], largestRadius/math.Sqrt(float64(k+1)))
	case kind < 8:
		k, along := 1+l.random.IntN(len(l.cities)-1), l.random.Float64()
		from, to := l.cities[k], l.roadTo[k]
		return l.around(Point{from.X + along*(to.X-from.X), from.Y + along*(to.Y-from.Y)}, roadside)
	}
	return l.anywhere()
}

// around draws a point whose density falls by a factor of e with each radius from a
// centre (Clark's law).
func (l *land) around(centre Point, radius float64) Point {
	distance := radius * (l.random.ExpFloat64() + l.random.ExpFloat64())
	sin, cos := math.Sincos(2 * math.Pi * l.random.Float64())
	return Point{thousandths(centre.X + distance*cos), thousandths(centre.Y + distance*sin)}
}

// thousandths rounds away the last digits, in which processors differ.
func thousandths(x float64) float64 { return math.Round(x*1000) / 1000 }
