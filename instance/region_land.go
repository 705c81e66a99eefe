package instance

import (
	"math"
	"math/rand/v2"
	"slices"
)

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
