package formats

import "slices"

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

// addPoints makes each point a site and a customer, whose distances fill gives. A cost is a distance times the demand.
func (p *parser) addPoints(fill func(j int, distances []float64)) {
	p.checkStoredPoints()
	distances := make([]float64, p.sites)
	p.addAll(func(j int) list {
		fill(j, distances)
		costs := slices.Clone(distances)
		for i := 0; p.demands != nil && i < len(costs); i++ {
			costs[i] *= p.demands[j]
		}
		return list{costs: costs, preferences: distances}
	})
}
