package smooth

import (
	"math"
	"math/bits"
)

// The portable kernel has one lane, so its arrays by rank are lists too. It works on the
// bits of floats where it can, for Go's min and max are slow on some processors, and
// branches on such data are mispredicted.
var portable = kernelFuncs{
	name: "portable", lanes: 1, grain: 1, span: 32,
	load: loadPortable, stack: stackPortable, unstack: unstackPortable, gather: gatherPortable, tally: tallyPortable,
	choose: choosePortable, weigh: weighPortable, charge: chargePortable, above: abovePortable, lead: leadPortable,
}

const (
	oneBits  = 127 << 23
	faintest = 40 << 23 // the greatest exponent, times 2²³, that halving tells apart
)

func toBits(x float32) int32   { return int32(math.Float32bits(x)) }
func fromBits(b int32) float32 { return math.Float32frombits(uint32(b)) }

// halving is ½ to the power of x / 2²³ for x ≥ 0, linear between whole powers. An x too
// large for an int32 becomes its least or its greatest value, by the processor.
func halving(x float32) float32 {
	return math.Float32frombits(oneBits - min(uint32(int32(x)), faintest))
}

func loadPortable(s *panel, from, to int, l *list) float64 {
	cheapest := l.fallback
	for k := range l.costs.Len() {
		if cost := l.costs.At(k); cost < cheapest {
			cheapest = cost
		}
	}
	cost, lambda := s.cost[from:to], s.work.rows[from:to]
	l.sites.AppendTo(s.listed[from:from])
	for k := range cost {
		cost[k], lambda[k] = float32(l.costs.At(k)-cheapest)*l.lightness, l.lambda[k]*l.lightness
	}
	return cheapest
}

func stackPortable(s *panel) {
	at := 0
	for _, r := range s.rows {
		copy(s.site[at:], s.listed[r.start:r.end()])
		at += copy(s.lambda[at:], s.work.rows[r.start:r.end()])
	}
}

func unstackPortable(s *panel, entries, factors []float32) {
	for slot, r := range s.rows {
		to, factor := s.work.rows[r.start:r.end()], factors[slot]
		for k, value := range entries[:len(to)] {
			to[k] = value * factor
		}
		entries = entries[len(to):]
	}
}

func gatherPortable(s *panel, entries, sites []float32) {
	entries = entries[:len(s.site)]
	for e, i := range s.site {
		entries[e] = sites[i]
	}
}

func tallyPortable(s *panel, entries []float32) {
	sites, total := s.site, s.total
	for slot, r := range s.rows {
		pull, own := s.pull[slot], entries[:r.length]
		for k, i := range sites[:len(own)] {
			total[i] += pull * own[k]
		}
		sites, entries = sites[len(own):], entries[len(own):]
	}
}

func choosePortable(s *panel) {
	at := 0
	for slot, r := range s.rows {
		x := s.x[r.start:r.end()]
		least := priceRow(s, slot, at, x)
		mass := softenRow(x, s.y[at:], least, s.inverseT) + halving((s.fallback[slot]-least)*s.inverseT)
		s.scale[slot], s.pull[slot] = 1/mass, s.weight[slot]/mass
		s.least[0] += float64(least * s.weight[slot])
		scaleRow(s, slot, at, x)
		at += len(x)
	}
}

// priceRow steps the λ of a row that begins at an entry by rank, and returns its least value. It
// leaves in y how far a site is open if the customer goes to an earlier one, yet to be kept
// between 0 and 1.
func priceRow(s *panel, slot, at int, values []float32) float32 {
	sites, costs, means, p := s.site[at:][:len(values)], s.cost[s.rows[slot].start:][:len(values)], s.mean, s.stepping
	lambdas, velocities, y := s.lambda[at:][:len(values)], s.velocity[at:][:len(values)], s.y[at:][:len(values)]
	after, scale, least := float32(0), s.scale[slot], s.fallback[slot]
	for k := len(values) - 1; k >= 0; k-- {
		mean := means[sites[k]]
		gradient, velocity := y[k]*scale-mean, velocities[k]
		lambda := lambdas[k] + p.carry*velocity + p.push*gradient
		lambdas[k], velocities[k], y[k] = lambda, p.momentum*velocity+gradient, mean+p.lift-lambda*p.slope
		value := costs[k] + lambda + after
		values[k], least = value, min(least, value)
		after += fromBits(toBits(lambda) & (toBits(lambda) >> 31))
	}
	return least
}

// softenRow turns a row's values into x, finds y, and returns the sum of x.
func softenRow(x, y []float32, least, inverseT float32) (before float32) {
	y = y[:len(x)]
	for k, value := range x {
		share := halving((value - least) * inverseT)
		x[k], y[k] = share, fromBits(min(max(toBits(y[k]), 0), oneBits))*before+share
		before += share
	}
	return before
}

// scaleRow scales a row's x, and adds that to the history and its y to the totals.
func scaleRow(s *panel, slot, at int, x []float32) {
	sites, y, history := s.site[at:][:len(x)], s.y[at:][:len(x)], s.history[at:][:len(x)]
	total, scale, pull, emphasis := s.total, s.scale[slot], s.pull[slot], s.emphasis
	for k := range x {
		share := x[k] * scale
		x[k], history[k] = share, history[k]+emphasis*share
		total[sites[k]] += pull * y[k]
	}
}

func weighPortable(s *panel, c *cuts) {
	slopes := s.work.slopes
	for k := range c.heads {
		slopes[k] = taken(s, &c.heads[k].chooser) - taken(s, &c.heads[k].cover)
	}
	for k := range c.tails {
		slopes[c.tails[k].cut] += c.tails[k].sign * taken(s, &c.tails[k].piece)
	}
	for k, slope := range slopes[:len(c.heads)] {
		mu, velocity := c.mu[k]+c.rate[k]*(s.carry*c.velocity[k]+s.push*slope), s.momentum*c.velocity[k]+slope
		if !(mu > 0) {
			mu, velocity = 0, 0
		}
		c.mu[k], c.velocity[k], c.change[k] = mu, velocity, mu-c.mu[k]
	}
}

func taken(s *panel, p *piece) (sum float32) {
	x := s.x[p.start:]
	for mask := p.mask; mask != 0; mask &= mask - 1 {
		sum += x[bits.TrailingZeros32(mask)]
	}
	return sum
}

func chargePortable(s *panel, c *cuts) {
	for k, change := range c.change[:len(c.heads)] {
		chargePiece(s, &c.heads[k].chooser, change)
		chargePiece(s, &c.heads[k].cover, change)
	}
	for k := range c.tails {
		chargePiece(s, &c.tails[k].piece, c.change[c.tails[k].cut])
	}
}

func chargePiece(s *panel, p *piece, change float32) {
	amount, cost := change*p.factor, s.cost[p.start:]
	for mask := p.mask; mask != 0; mask &= mask - 1 {
		cost[bits.TrailingZeros32(mask)] += amount
	}
}

func abovePortable(x *[window]float32, less, more float32) (overLess, overMore uint64) {
	for k := len(x) - 1; k >= 0; k-- {
		overLess = overLess<<1 | uint64(math.Float32bits(less-x[k])>>31)
	}
	for mask := overLess; mask != 0; mask &= mask - 1 {
		overMore |= mask & -mask & -uint64(math.Float32bits(more-x[bits.TrailingZeros64(mask)])>>31)
	}
	return overLess, overMore
}

// leadPortable looks only where a row takes something, for only there can its excess peak.
func leadPortable(batch *choices, list []int32, own int) (lead int32) {
	var sums [batchRows]int32
	var owned int32
	for _, i := range list {
		taken := batch.taken[int(i)*batch.width:][:batch.width]
		owned += int32(taken[own])
		for word, mask := range batch.present[i][:(batch.width+63)/64] {
			for ; mask != 0; mask &= mask - 1 {
				place := uint8(64*word + bits.TrailingZeros64(mask))
				sums[place] += int32(taken[place])
				lead = max(lead, (sums[place]-owned)<<16|int32(place))
			}
		}
	}
	return lead
}
