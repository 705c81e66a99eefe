package geo

import "math"

// A coordinate such as 4.4 is no float64, so the distance from 1.4 comes out a little above 3.
// That is harmless in a cost. But where a distance is compared with a limit or rounded, it would
// make a grid in kilometres differ from the same grid in metres. Such decisions use the distance
// as written, wherever the quick one is too close to call.

// AsWritten returns the distance between two places, whose coordinates count as the decimals that
// they print as. Where that distance is itself a decimal, the result is the float64 of that decimal.
func (s Surface) AsWritten(v, w Vector) float64 {
	scale := DecimalScale(v.X, v.Y, w.X, w.Y)
	if s != 0 || scale == 0 {
		return s.Distance(v.Squared(w))
	}
	difference := func(a, b float64) float64 { return math.RoundToEven(a*scale) - math.RoundToEven(b*scale) }
	squared := squaredLength(difference(v.X, w.X), difference(v.Y, w.Y), 0)
	for scale > 1 && squared < 1<<53 && int64(squared)%100 == 0 { // so that equal distances give equal results
		squared, scale = squared/100, scale/10
	}
	root := math.Sqrt(squared)
	if whole := math.RoundToEven(root); squared >= 1<<53 && math.Abs(root-whole) <= 3e-16*root {
		root = whole // only the rounding of the square kept it from that
	}
	return root / scale
}

// DecimalScale returns the least power of ten that makes the numbers whole, within 15 digits, or 0.
func DecimalScale(numbers ...float64) float64 {
	const mostDigits, finest = 1e15, 1e22
	scale, largest := 1.0, 0.0
	for _, x := range numbers {
		largest = max(largest, math.Abs(x))
		for scale <= finest && math.RoundToEven(x*scale)/scale != x {
			scale *= 10
		}
	}
	if scale > finest || largest*scale > mostDigits {
		return 0
	}
	return scale
}

// Doubt returns how far [Surface.Distance] can be from the distance as written. Extent is no less
// than |x| + |y| of one of the two places.
func (s Surface) Doubt(extent, distance float64) float64 {
	if s != 0 {
		extent = 4 * float64(s)
	}
	return 1e-15 * (extent + 4*distance)
}

// Round rounds a distance as an instance.Rounding says.
func Round[R ~string](rounding R, distance float64) float64 {
	switch rounding {
	case "nearest":
		return math.Round(distance)
	case "down":
		return math.Floor(distance)
	case "up":
		return math.Ceil(distance)
	default:
		return distance
	}
}
