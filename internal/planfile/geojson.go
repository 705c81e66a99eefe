package planfile

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"

	"uflh/eval"
	"uflh/instance"
)

// feature is a GeoJSON feature (RFC 7946).
type feature struct {
	Type       string    `json:"type"`
	Geometry   *geometry `json:"geometry"` // null for what has no location
	Properties figures   `json:"properties"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"` // a position, a line of them, or a list of lines
}

func hasLocations(in *instance.Instance) bool {
	for i := range in.Sites() {
		if in.Site(i).Location != nil {
			return true
		}
	}
	for j := range in.Customers() {
		if in.Customer(j).Location != nil {
			return true
		}
	}
	return false
}

// writeGeoJSON writes the sites last, so that maps draw them on top.
func writeGeoJSON(ctx context.Context, w io.Writer, in *instance.Instance, plan *eval.Plan) error {
	out := bufio.NewWriter(w) // keeps its first error
	encoder, separator := json.NewEncoder(out), "\n"
	var failed error
	add := func(shape *geometry, about figures) {
		_, _ = out.WriteString(separator)
		separator = ","
		failed = cmp.Or(failed, encoder.Encode(feature{Type: "Feature", Geometry: shape, Properties: about}))
	}
	_, _ = out.WriteString(`{"type":"FeatureCollection","features":[`)
	for j, i := range plan.Assignment {
		if err := errors.Join(failed, ctx.Err()); err != nil {
			return err
		}
		customer, from := describeCustomer(in, plan, j), in.Customer(j).Location
		if i != eval.Unserved && from != nil && in.Site(i).Location != nil {
			if line := link(*from, *in.Site(i).Location, in.Geographic()); line != nil {
				trip := customer
				trip.Kind = "link"
				add(line, trip)
			}
		}
		add(point(from), customer)
	}
	for i, site := range describeSites(in, plan) {
		add(point(in.Site(i).Location), site)
	}
	_, _ = out.WriteString("]}\n")
	return cmp.Or(failed, out.Flush())
}

func position(p *instance.Point) [2]float64 { return [2]float64{p.X, p.Y} }

func point(p *instance.Point) *geometry {
	if p == nil {
		return nil
	}
	return &geometry{Type: "Point", Coordinates: position(p)}
}
