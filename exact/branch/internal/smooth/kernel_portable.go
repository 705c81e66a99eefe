package smooth

import (
	"math"
	"math/bits"
)

// The portable kernel works on the bits of floats where it can, for Go's min and max
// are slow on some processors, and branches on such data are mispredicted.
var portable = kernelFuncs{
	name: "portable", align: lanes, load: loadPortable, prepare: func(*sweep) {}, gather: gatherPortable, tally: tallyPortable,
	choose: choosePortable, weigh: weighPortable, charge: chargePortable, blend: blendPortable, leads: leadsPortable,
}

const (
	oneBits  = 127 << 23
	faintest = -40 << 23 // the least exponent, times 2²³, that halving tells apart
)

func toBits(x float32) int32   { return int32(math.Float32bits(x)) }
func fromBits(b int32) float32 { return math.Float32frombits(uint32(b)) }

// halving is 2 to the power of x / 2²³ for x ≤ 0, linear between whole powers.
func halving(x float32) float32 {
	const signless = math.MaxInt32
	return fromBits(oneBits - int32(fromBits(min(toBits(x)&signless, toBits(-faintest)))))
}

func loadPortable(s *sweep, from, to int, l *list) float64 {
	length, cheapest := l.sites.Len(), l.fallback
	for k := range length {
		if cost := l.costs.At(k); cost < cheapest {
			cheapest = cost
		}
	}
	site, cost, lambda := s.site[from:to], s.cost[from:to], s.lambda[from:to]
	for e := from; e < to; e++ {
		s.weight[e] = l.weight
	}
	l.sites.AppendTo(site[:0])
	copy(lambda, l.lambda)
	for k := range length {
		cost[k] = float32(l.costs.At(k) - cheapest)
	}
	for k := length; k < len(site); k++ {
		site[k], cost[k], lambda[k] = s.sites+int32(k%lanes), float32(math.Inf(1)), 0
	}
	return cheapest
}

func gatherPortable(s *sweep, entries, sites []float32) {
	entries = entries[:len(s.site)]
	for e, i := range s.site {
		entries[e] = sites[i] * s.weight[e]
	}
}

func tallyPortable(s *sweep, entries []float32) {
	total := s.total
	entries = entries[:len(s.site)]
	for e, i := range s.site {
		total[i] += entries[e]
	}
}

func choosePortable(s *sweep) {
	for j, r := range s.rows {
		s.least[j] = s.priceRow(r)
	}
	for j, r := range s.rows {
		s.softenRow(r, s.least[j])
	}
}

// priceRow steps a row's λ, and returns its least value. It leaves the values in x, and
// in y how far a site is open if the customer goes to an earlier one.
func (s *sweep) priceRow(r row) (least float32) {
	sites := s.site[r.start:r.end()]
	costs, lambdas, velocities := s.cost[r.start:][:len(sites)], s.lambda[r.start:][:len(sites)], s.velocity[r.start:][:len(sites)]
	x, y, means, p := s.x[r.start:][:len(sites)], s.y[r.start:][:len(sites)], s.mean, s.stepping
	after, weight := float32(0), s.weight[r.start]
	for e := len(sites) - 1; e >= 0; e-- {
		mean := means[sites[e]] * weight
		velocity := p.momentum*velocities[e] + (y[e] - mean)
		lambda := lambdas[e] + p.step*velocity
		velocities[e], lambdas[e], x[e] = velocity, lambda, costs[e]+lambda+after
		y[e] = fromBits(min(max(toBits(mean-lambda*p.slope), 0), toBits(weight)))
		after += fromBits(toBits(lambda) & (toBits(lambda) >> 31))
	}
	s.x[r.end()] = s.cost[r.end()]
	return leastOf(s.x[r.start : r.end()+1])
}

func leastOf(values []float32) float32 {
	// Flipping all but the sign of a negative float's bits orders them as integers.
	flip := func(b int32) int32 { return b ^ int32(uint32(b>>31)>>1) }
	least := toBits(math.MaxFloat32)
	for _, value := range values {
		least = min(least, flip(toBits(value)))
	}
	return fromBits(flip(least))
}

// softenRow turns a row's values into its choice, and adds its y to the totals.
func (s *sweep) softenRow(r row, least float32) {
	sites := s.site[r.start : r.end()+1]
	x, y, total := s.x[r.start:][:len(sites)], s.y[r.start:][:len(sites)], s.total
	before, weight := float32(0), s.weight[r.start]
	inverseT := s.inverseT / weight
	for e, value := range x {
		share := halving((least - value) * inverseT)
		x[e], y[e] = share, share*weight+before*y[e]
		before += share
	}
	scale := 1 / before
	for e, i := range sites {
		own := y[e] * scale
		x[e], y[e] = x[e]*scale, own
		total[i] += own
	}
}

func weighPortable(s *sweep, cuts []cut) {
	for k := range cuts {
		c := &cuts[k]
		velocity := s.momentum*c.velocity + (sumOver(c.chooser, s.x) - sumOver(c.cover, s.x))
		mu := c.mu + s.step*c.rate*velocity
		if !(mu > 0) {
			mu, velocity = 0, 0
		}
		c.mu, c.velocity, c.change = mu, velocity, mu-c.mu
	}
}

func sumOver(s side, x []float32) (sum float32) {
	x = x[s.start:][:64]
	for mask := s.mask; mask != 0; mask &= mask - 1 {
		sum += x[bits.TrailingZeros64(mask)%64]
	}
	return sum
}

func chargePortable(s *sweep, cuts []cut) {
	for k := range cuts {
		if c := &cuts[k]; c.change != 0 {
			addOver(c.chooser, s.cost, c.change)
			addOver(c.cover, s.cost, -c.change)
		}
	}
}

func addOver(s side, cost []float32, amount float32) {
	cost = cost[s.start:][:64]
	for mask := s.mask; mask != 0; mask &= mask - 1 {
		cost[bits.TrailingZeros64(mask)%64] += amount
	}
}

// leadsPortable looks only where a row takes something, for only there can its excess peak.
func leadsPortable(leads *[lanes]int32, batch *choices, list []int32, x []float32) {
	var sums [batchRows]float32
	var own float32
	*leads = [lanes]int32{}
	for k, i := range list {
		own += x[k]
		taken := batch.taken[int(i)*batch.width:][:batch.width]
		for word, mask := range batch.present[i][:(batch.width+63)/64] {
			for ; mask != 0; mask &= mask - 1 {
				place := uint8(64*word + bits.TrailingZeros64(mask))
				sums[place] += taken[place]
				leads[place%lanes] = max(leads[place%lanes], toBits(sums[place]-own)&^0xff|int32(place))
			}
		}
	}
}

func blendPortable(average, x []float32, fraction float32) {
	x = x[:len(average)]
	for e := range average {
		average[e] += fraction * (x[e] - average[e])
	}
}
