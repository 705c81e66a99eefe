package formats

import (
	"math"
	"strings"

	"uflh/formats/internal/scan"
	"uflh/instance"
)

const (
	explicit    = "EXPLICIT"
	tsplibRules = "EUC_2D, CEIL_2D, EUC_3D, MAN_2D, MAN_3D, MAX_2D, MAX_3D, ATT, GEO or EXPLICIT"
)

// metric is one of TSPLIB's rules for the distance between two nodes.
type metric struct {
	dimensions int
	distance   func(a, b [3]float64) float64 // before rounding; nil for an unknown rule
	rounding   instance.Rounding
}

func metricOf(rule string) metric {
	m := metric{dimensions: 2, rounding: instance.RoundNearest}
	if strings.HasSuffix(rule, "_3D") {
		m.dimensions = 3
	}
	squared := func(a, b [3]float64) float64 {
		x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
		return float64(x*x) + float64(y*y) + float64(z*z) // unfused, as on every processor
	}
	switch rule {
	case "CEIL_2D":
		m.rounding = instance.RoundUp
		fallthrough
	case "EUC_2D", "EUC_3D":
		m.distance = func(a, b [3]float64) float64 { return math.Sqrt(squared(a, b)) }
	case "MAN_2D", "MAN_3D":
		m.distance = func(a, b [3]float64) float64 {
			return math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) + math.Abs(a[2]-b[2])
		}
	case "MAX_2D", "MAX_3D":
		m.distance = func(a, b [3]float64) float64 {
			return max(math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2]))
		}
	case "ATT":
		m.distance = func(a, b [3]float64) float64 { return math.Sqrt(squared(a, b) / 10) }
		m.rounding = instance.RoundUp
	case "GEO":
		m.distance, m.rounding = geoDistance, instance.RoundDown
	}
	return m
}

// geoDistance is in kilometres, between latitudes and longitudes written as
// degrees.minutes. The radius and the short π are TSPLIB's.
func geoDistance(a, b [3]float64) float64 {
	const radius, pi = 6378.388, 3.141592
	radians := func(x float64) float64 {
		degrees, minutes := math.Modf(x)
		return pi * (degrees + 5*minutes/3) / 180
	}
	latA, latB := radians(a[0]), radians(b[0])
	across := math.Cos(radians(a[1]) - radians(b[1]))
	cosine := (float64((1+across)*math.Cos(latA-latB)) - float64((1-across)*math.Cos(latA+latB))) / 2
	return radius * math.Acos(max(min(cosine, 1), -1))
}

// triangle says how an EDGE_WEIGHT_FORMAT other than FULL_MATRIX is laid out. Of a
// symmetric matrix, the columns of one triangle are the rows of the other.
func triangle(layout string) (lower bool, diagonal int, ok bool) {
	if strings.Contains(layout, "_DIAG_") {
		layout, diagonal = strings.Replace(layout, "_DIAG_", "_", 1), 1
	}
	lower = layout == "LOWER_ROW" || layout == "UPPER_COL"
	return lower, diagonal, lower || layout == "UPPER_ROW" || layout == "LOWER_COL"
}

func (t *tsplib) readWeights() {
	t.checkStoredPoints()
	count := t.sites * t.sites
	if _, diagonal, ok := triangle(t.layout); ok {
		count = t.sites * (t.sites - 1 + 2*diagonal) / 2
	} else if t.layout != "FULL_MATRIX" {
		t.Failf("the EDGE_WEIGHT_FORMAT %s is neither FULL_MATRIX nor a triangle such as UPPER_ROW or LOWER_DIAG_ROW",
			scan.Quote([]byte(t.layout)))
	}
	if t.options.Rounding != "" {
		t.Failf("--rounding is for distances between coordinates, and this file gives the distances themselves")
	}
	t.weights = t.Append([]float64{}, count)
	if len(t.weights) < count {
		t.ExpectedNumber("distance %d of %d", len(t.weights)+1, count)
	}
}

// addExplicit puts every point at no distance from itself, whatever stands on the
// diagonal: asymmetric files bar it with a large number.
func (t *tsplib) addExplicit() {
	n := t.sites
	lower, diagonal, isTriangle := triangle(t.layout)
	weights := t.weights
	t.addMeasured(func(j, i int) float64 {
		switch low, high := min(i, j), max(i, j); {
		case i == j:
			return 0
		case !isTriangle:
			return weights[j*n+i]
		case lower:
			return weights[high*(high-1+2*diagonal)/2+low]
		default:
			return weights[low*(2*n-low-1+2*diagonal)/2+high-low-1+diagonal]
		}
	})
}
