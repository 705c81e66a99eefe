package formats

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/geo"
)

// maxStoredPoints bounds the files of points whose distances are all stored.
const maxStoredPoints = 15_000

func (p *parser) checkStoredPoints() {
	if p.sites > maxStoredPoints {
		p.Failf("%d points are above the limit of %d, as all their distances are stored", p.sites, maxStoredPoints)
	}
}

// addPoints makes each point a site and a customer, whose distances fill gives.
func (p *parser) addPoints(fill func(j int, row []float64)) {
	p.checkStoredPoints()
	for i := 0; i < p.sites && p.OK(); i++ {
		p.Check(p.builder.AddSite(instance.Site{}))
	}
	for j := 0; j < p.sites && p.OK(); j++ {
		row := make([]float64, p.sites)
		if fill(j, row); p.maxDistance == nil {
			p.addFull(instance.Customer{}, row, row)
			continue
		}
		sites := slices.Clone(slices.DeleteFunc(p.allSites(), func(i int32) bool { return row[i] > *p.maxDistance }))
		row = slices.Clone(slices.DeleteFunc(row, func(distance float64) bool { return distance > *p.maxDistance }))
		if p.Check(p.ctx.Err()); p.OK() {
			p.Check(p.builder.AdoptCustomer(instance.Customer{}, sites, row, row))
		}
	}
}

// findDistances sets input.Distance where the format has distances. The parsers of
// points have applied the limit; here it is applied to the locations of a JSON file.
func (input *Input) findDistances(ctx context.Context, limit *float64) (err error) {
	in := input.Instance
	geometry, _ := in.Geometry()
	switch {
	case input.Format == JSON && in.Geographic():
		geometry, input.DistanceUnit = &instance.Geometry{Radius: geo.EarthRadius}, "km"
	case input.Format == JSON:
		geometry = &instance.Geometry{}
	case input.Format != TSPLIB && input.Format != PMed:
		return nil
	case geometry == nil:
		input.Distance = func(customer, site int) float64 {
			if rank, cost := in.Rank(customer, site); rank >= 0 {
				return cost
			}
			return math.NaN()
		}
		return nil
	}
	if place := unlocated(in); place != "" {
		if input.DistanceUnit = ""; limit != nil {
			return fmt.Errorf("--max-distance needs coordinates, and %s has no location", place)
		}
		return nil
	}
	input.Distance = func(customer, site int) float64 {
		return geometry.Distance(*in.Customer(customer).Location, *in.Site(site).Location)
	}
	if input.Format == JSON && limit != nil {
		input.Instance, err = keepingLinks(ctx, in, func(j, i int) bool { return input.Distance(j, i) <= *limit })
	}
	return err
}

// unlocated names a site or customer that has no location, or returns "".
func unlocated(in *instance.Instance) string {
	for i := range in.Sites() {
		if site := in.Site(i); site.Location == nil {
			return fmt.Sprintf("site %.60q", site.Name)
		}
	}
	for j := range in.Customers() {
		if customer := in.Customer(j); customer.Location == nil {
			return fmt.Sprintf("customer %.60q", customer.Name)
		}
	}
	return ""
}

// keepingLinks returns the instance with only some of its lists' entries.
func keepingLinks(ctx context.Context, in *instance.Instance, keep func(customer, site int) bool) (*instance.Instance, error) {
	b := instance.Builder{Geographic: in.Geographic()}
	for i := range in.Sites() {
		if err := b.AddSite(in.Site(i)); err != nil {
			return nil, err
		}
	}
	var list []instance.Choice
	for j := range in.Customers() {
		list = list[:0]
		for i, cost := range in.Choices(j) {
			if keep(j, int(i)) {
				list = append(list, instance.Choice{Site: int(i), Cost: cost})
			}
		}
		if err := cmp.Or(ctx.Err(), b.AddCustomer(in.Customer(j), list)); err != nil {
			return nil, err
		}
	}
	kept, err := b.Build()
	if err != nil {
		return nil, err
	}
	return kept.With(instance.Rules{MinOpen: new(in.MinOpen()), MaxOpen: new(in.MaxOpen())})
}
