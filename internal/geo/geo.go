// Package geo measures distances in the plane and on a sphere, and finds the
// places near a point.
package geo

import "math"

// Vector is a place in the plane, or on a sphere of radius 1. Either way, the
// nearest place is the one with the shortest straight line to it.
type Vector struct{ X, Y, Z float64 }

// Squared returns the square of the straight line to w.
func (v Vector) Squared(w Vector) float64 { return squaredLength(v.X-w.X, v.Y-w.Y, v.Z-w.Z) }

// squaredLength rounds each product, so that processors with a fused multiply-add
// break ties as the others do.
func squaredLength(x, y, z float64) float64 { return float64(x*x) + float64(y*y) + float64(z*z) }

// Surface is a sphere of this radius, or the plane where that is 0.
type Surface float64

// Vector returns the place with these coordinates: on a sphere, its longitude and
// latitude in degrees.
func (s Surface) Vector(x, y float64) Vector {
	if s == 0 {
		return Vector{X: x, Y: y}
	}
	sinLon, cosLon := math.Sincos(x * math.Pi / 180)
	sinLat, cosLat := math.Sincos(y * math.Pi / 180)
	return Vector{float64(cosLat * cosLon), float64(cosLat * sinLon), sinLat}
}

// Distance turns the square of a straight line into the way over the surface.
func (s Surface) Distance(squared float64) float64 {
	if s == 0 {
		return math.Sqrt(squared)
	}
	return s.arc(squared)
}

func (s Surface) arc(squared float64) float64 {
	return 2 * float64(s) * math.Asin(min(math.Sqrt(squared)/2, 1))
}

// Reach returns a square that no straight line exceeds whose [Surface.Distance] is
// at most the given one. Its margins are far above any rounding error, also where
// the square is multiplied by a weight.
func (s Surface) Reach(distance float64) float64 {
	if s != 0 {
		distance /= float64(s) // a chord is shorter than its arc
	}
	return distance*distance*(1+1e-9) + 1e-200
}

// EarthRadius is the mean radius of the Earth, in kilometres.
const EarthRadius = 6371.0088
