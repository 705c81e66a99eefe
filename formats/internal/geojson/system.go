package geojson

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// The EPSG and Esri codes of Web Mercator, and of the common systems in degrees outside EPSG's block for those.
var (
	mercatorCodes = []int{3857, 3785, 900913, 102100, 102113}
	degreeCodes   = []int{6318, 6319, 6668, 6706, 7843, 7844, 8252}
)

// worldMercator is the same projection of the ellipsoid, where Web Mercator takes a sphere.
const worldMercator = 3395

// applySystem decides by the system that the file names whether its positions are degrees.
// Web Mercator's metres are true only at the equator, so they are turned into degrees.
func (layer *Layer) applySystem() {
	name := strings.ToUpper(strings.TrimSpace(layer.crs))
	code, err := strconv.Atoi(name[strings.LastIndexAny(name, ":/#")+1:])
	switch {
	case name == "", strings.Contains(name, "CRS8"), strings.HasSuffix(name, "CRS:84"), name == "WGS84",
		name == "WGS 84":
	case err != nil:
		layer.Plane = layer.crs
	case slices.Contains(mercatorCodes, code), code == worldMercator:
		layer.Mercator = true
		for _, f := range layer.Features {
			fromMercator(f.Position, code == worldMercator)
		}
	case slices.Contains(degreeCodes, code), code >= 4000 && code < 5000 && layer.fitsDegrees():
	default:
		layer.Plane = "EPSG:" + strconv.Itoa(code)
	}
}

// fitsDegrees tells the few projected systems in EPSG's block of geographic ones from the others.
func (layer *Layer) fitsDegrees() bool {
	return !slices.ContainsFunc(layer.Features, func(f Feature) bool {
		return f.Position != nil && max(math.Abs(f.Position[0]), math.Abs(f.Position[1])) > 360
	})
}

func fromMercator(position []float64, ellipsoid bool) {
	const radius, degrees = 6378137, 180 / math.Pi
	if position == nil {
		return
	}
	latitude := math.Atan(math.Sinh(position[1] / radius))
	if ellipsoid { // the series from conformal to geodetic latitude, for WGS 84
		latitude += 3.356551e-3*math.Sin(2*latitude) + 6.5719e-6*math.Sin(4*latitude)
	}
	position[0], position[1] = position[0]/radius*degrees, latitude*degrees
}
