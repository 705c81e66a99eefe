package formats

import (
	"math"
	"slices"
	"sync"

	"uflh/instance"
	"uflh/internal/geo"
)

// maxStoredPoints bounds the files of points whose distances are all stored.
const maxStoredPoints = 15_000

func (p *parser) checkStoredPoints() {
	if p.sites > maxStoredPoints {
		p.Failf("%d points are above the limit of %d, as all their distances are stored", p.sites, maxStoredPoints)
	}
	if p.options.MaxDistance == nil {
		p.checkMemory()
	}
}

// addPoints makes each point a site and a customer, whose distances fill gives.
func (p *parser) addPoints(customerOf func(j int) instance.Customer, fill func(j int, row []float64)) {
	p.checkStoredPoints()
	for i := 0; i < p.sites && p.OK(); i++ {
		p.Check(p.builder.AddSite(instance.Site{}))
	}
	for j := 0; j < p.sites && p.OK(); j++ {
		customer, sites, row := customerOf(j), p.allSites(), make([]float64, p.sites)
		fill(j, row)
		if limit := p.options.MaxDistance; limit != nil {
			sites = slices.Clone(slices.DeleteFunc(sites, func(i int32) bool { return row[i] > *limit }))
			row = slices.Clone(slices.DeleteFunc(row, func(distance float64) bool { return distance > *limit }))
		}
		costs := row
		if customer.Demand != nil {
			costs = make([]float64, len(row))
			for k, distance := range row {
				costs[k] = distance * *customer.Demand
			}
		}
		p.Check(p.ctx.Err())
		if p.OK() {
			p.Check(p.builder.AdoptCustomer(customer, sites, costs, row))
		}
	}
}

// findDistances sets input.Distance where the format has distances that its reader has not given.
func (input *Input) findDistances() {
	in := input.Instance
	switch {
	case input.Format == PMed:
		input.Distance = costsAsDistances(in)
	case input.Format == TSPLIB && input.Distance == nil:
		input.Distance = in.Distance
	case input.Format == JSON && allLocated(in):
		geometry, unit := geometryOf(in.Geographic())
		input.DistanceUnit = unit
		input.Distance = func(customer, site int) float64 {
			return geometry.Distance(*in.Customer(customer).Location, *in.Site(site).Location)
		}
	}
}

// geometryOf returns how the locations of a JSON file are measured.
func geometryOf(geographic bool) (geometry *instance.Geometry, unit string) {
	if geographic {
		return &instance.Geometry{Radius: geo.EarthRadius}, "km"
	}
	return &instance.Geometry{}, ""
}

// costsAsDistances looks distances up in the lists. It keeps the last customer's by site, as rules on distance
// ask for one customer's after another.
func costsAsDistances(in *instance.Instance) func(customer, site int) float64 {
	var mu sync.Mutex
	last, bySite := -1, make([]float64, in.Sites())
	return func(customer, site int) float64 {
		mu.Lock()
		defer mu.Unlock()
		if customer != last {
			last = customer
			for i := range bySite {
				bySite[i] = math.NaN()
			}
			for i, cost := range in.Choices(customer) {
				bySite[i] = cost
			}
		}
		return bySite[site]
	}
}

func allLocated(in *instance.Instance) bool {
	for i := range in.Sites() {
		if in.Site(i).Location == nil {
			return false
		}
	}
	for j := range in.Customers() {
		if in.Customer(j).Location == nil {
			return false
		}
	}
	return true
}
