package planfile

import (
	"math"
	"slices"

	"uflh/instance"
)

// link returns the line between two locations, or nil where it has no length. On the
// globe it goes the short way round, and is cut at the antimeridian (RFC 7946, 3.1.9).
func link(from, to instance.Point, geographic bool) *geometry {
	parts := [][2][2]float64{{position(&from), position(&to)}}
	if geographic && math.Abs(to.X-from.X) > 180 {
		edge := math.Copysign(180, from.X-to.X)
		before, after := math.Abs(edge-from.X), math.Abs(to.X+edge)
		crossing := to.Y
		if after > 0 {
			crossing = from.Y + (to.Y-from.Y)*before/(before+after)
		}
		parts = [][2][2]float64{{position(&from), {edge, crossing}}, {{-edge, crossing}, position(&to)}}
	}
	parts = slices.DeleteFunc(parts, func(part [2][2]float64) bool { return part[0] == part[1] })
	switch len(parts) {
	case 0:
		return nil
	case 1:
		return &geometry{Type: "LineString", Coordinates: parts[0]}
	}
	return &geometry{Type: "MultiLineString", Coordinates: parts}
}
