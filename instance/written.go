package instance

// Two sites of different attractiveness may be liked equally well, as at 0.1 ÷ 1 and 0.3 ÷ 3.
// Rounding errors would break such a tie one way in kilometres and the other way in metres. So where
// the numbers are short decimals in the plane, a preference is worked out from whole numbers: the
// squares of the distance and of the attractiveness. Equal quotients of those are equal as float64.

import (
	"math"

	"uflh/internal/geo"
)

// writtenPreferences holds the sites' side of that work.
type writtenPreferences struct {
	placeScale, attractionScale float64   // the powers of ten that make those numbers whole
	squares                     []float64 // by site: of its whole attractiveness
}

// preferencesAsWritten returns nil where no such tie can arise, or none can be told.
func (a *siteIndex) preferencesAsWritten() *writtenPreferences {
	if a.surface != 0 || a.rounding != "" || a.leastAttraction == a.mostAttraction {
		return nil
	}
	var coordinates []float64
	for _, place := range a.places {
		coordinates = append(coordinates, place.X, place.Y)
	}
	w := &writtenPreferences{geo.DecimalScale(coordinates...), geo.DecimalScale(a.attraction...), nil}
	if w.placeScale == 0 || w.attractionScale == 0 {
		return nil
	}
	for _, attraction := range a.attraction {
		whole := math.RoundToEven(attraction * w.attractionScale)
		w.squares = append(w.squares, whole*whole)
	}
	return w
}

// scaleWith returns the power of ten that also makes a customer's coordinates whole, or 0.
func (w *writtenPreferences) scaleWith(from geo.Vector) float64 {
	if own := geo.DecimalScale(from.X, from.Y); own != 0 {
		return max(own, w.placeScale)
	}
	return 0
}

// preference returns distance ÷ attractiveness.
func (w *writtenPreferences) preference(site int32, distance, scale float64) float64 {
	whole := distance * scale
	return math.Sqrt(math.RoundToEven(whole*whole)/w.squares[site]) * (w.attractionScale / scale)
}
