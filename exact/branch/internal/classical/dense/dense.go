// Package dense holds a classical node as a matrix of float32, by site and then by
// customer. Where customers pay towards many of the sites, vector instructions read all
// of it sooner than the heads of the lists can be walked.
package dense

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// The kernels take so many customers, and so many sites, at once.
const lanes, siteGroup = 8, 4

// Matrix works out the bound's parts and a subgradient at some dual values. All costs and
// values in it are counted from their customer's cheapest. The zero value is ready.
type Matrix struct {
	width int       // the customers, padded with some whose values stay 0
	cost  []float32 // +Inf where a site is not on the list

	// By customer.
	cheapest    []float64
	fallback    []float32
	best, trial []float32
	direction   []float32 // a running average of the subgradients

	offset float64   // Σ cheapest
	paid   []float32 // by site
	open   []int     // where the open sites' costs begin
}

// Suits reports whether the matrix is the quicker way for a node, and float32 fine enough for the gap
// that is left. The stakes are what the dual values add to their customers' cheapest costs.
func Suits(nd *problem.Node, stakes, gap float64) bool {
	const mostCells, sparsest, finest = 1 << 21, 16, 0x1p-14
	cells := nd.Sites() * nd.Rows()
	quicker := vectorised && cells <= mostCells && cells <= sparsest*nd.Entries()
	return quicker && gap > finest*stakes && gap > 1e-20 && gap < 1e25
}

// Attach takes on a node, and dual values as the best so far.
func (m *Matrix) Attach(nd *problem.Node, values []float64) {
	sites := (nd.Sites() + siteGroup - 1) &^ (siteGroup - 1)
	// An odd number of vectors spreads the sites over the cache.
	m.width, m.offset = (nd.Rows()+lanes-1)&^(lanes-1)|lanes, 0
	m.cost, m.paid = buffer.Resize(m.cost, sites*m.width), buffer.Resize(m.paid, sites)
	m.cheapest = buffer.Resize(m.cheapest, nd.Rows())
	for _, array := range []*[]float32{&m.fallback, &m.best, &m.trial, &m.direction} {
		*array = buffer.Zeroed(*array, m.width)
	}
	fill(m.cost, float32(math.Inf(1)))
	for j, value := range values {
		sites, costs := nd.List(j)
		cheapest, column, width := costs.At(0), m.cost[j:], m.width
		for k := range sites.Len() {
			column[int(sites.At(k))*width] = float32(costs.At(k) - cheapest)
		}
		m.cheapest[j], m.fallback[j], m.best[j] = cheapest, float32(nd.Fallback(j)-cheapest), float32(value-cheapest)
		m.offset += cheapest
	}
}

// Try goes some length along the direction from the best values. It takes what they then
// pay towards each site off its residual, and returns their sum, less a margin for rounding.
func (m *Matrix) Try(length float64, residual []float64) float64 {
	const margin = 0x1p-19
	sum := move(m, float32(min(length, math.MaxFloat32)))
	pay(m)
	for i, paid := range m.paid[:len(residual)] {
		residual[i] -= float64(paid)
	}
	return m.offset + float64(sum)*(1-margin)
}

// Absorb averages the last trial's subgradient into the direction. It returns the
// direction's squared length, and whether the two agreed.
func (m *Matrix) Absorb(open []uint8, weight float64) (norm float64, agrees bool) {
	m.open = m.open[:0]
	for i, isOpen := range open {
		if isOpen != 0 {
			m.open = append(m.open, i*m.width)
		}
	}
	square, agreement := turn(m, float32(weight))
	return float64(square), agreement >= 0
}

// Keep makes the last trial the best.
func (m *Matrix) Keep() { m.best, m.trial = m.trial, m.best }

// Export writes the best values. One that has reached its fallback is not below it.
func (m *Matrix) Export(nd *problem.Node, values []float64) {
	for j := range values {
		values[j] = m.cheapest[j] + float64(m.best[j])
		if m.best[j] == m.fallback[j] {
			values[j] = nd.Fallback(j)
		}
	}
}
