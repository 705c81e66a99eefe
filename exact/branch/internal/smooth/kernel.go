package smooth

import (
	"math"
	"math/bits"
)

// lanes is the width of a chunk, the kernel's unit of work.
const lanes = 8

// row is where a customer's list lies in a sweep's entries. The list is followed by
// its fallback, then by infinite padding up to a whole number of chunks. Those have
// site numbers from sites up, and λ = 0. The last row is padded further, to make the
// number of chunks even.
type row struct{ start, length int32 }

func (r row) end() int32 { return r.start + r.length }

// sweep is the kernel's view of some rows: one step of the multipliers, then every
// customer's choice. The choice is softened by a temperature, so that it is a
// gradient that moves smoothly, but least is the hard minimum.
type sweep struct {
	// By entry. A kernel may reach a window past the last in cost, x and y.
	site     []int32
	cost     []float32 // above the row's cheapest, with the cuts' multipliers added
	lambda   []float32
	velocity []float32
	x        []float32 // how far the customer takes the entry
	y        []float32 // the customer's own copy of how far the site is open

	// By chunk.
	owner  []int32 // its row
	joined []int32 // -1 where it continues the chunk before, else 0; one extra 0 at the end

	// By row.
	rows   []row
	least  []float32
	weight []float32 // the sum of the unscaled x

	// By site, with lanes more for fallbacks and padding, in whole blocks.
	mean  []float32 // of y, from the sweep before
	total []float32 // of y; must be 0 on entry

	// The lists in short stretches, for a kernel that tallies by site.
	stretches []int32 // where each begins
	places    []uint8 // by stretch, then by site: 1 + its place in the stretch, or 0

	sites int32
	stepping
}

// stepping is the settings of one step.
type stepping struct {
	momentum float32
	step     float32
	inverseT float32 // 2²³ / the temperature at which x halves
	slope    float32 // how sharply y follows the sign of λ
}

// siteBlock is how many sites a kernel may read or write at once.
const siteBlock = 64

func inSiteBlocks(sites int) int { return (sites + siteBlock - 1) &^ (siteBlock - 1) }

// kernelFuncs is an implementation of the kernel.
type kernelFuncs struct {
	name string
	// prepare follows a change of the rows.
	prepare func(s *sweep)
	choose  func(s *sweep)
	// weigh makes one step of every cut's multiplier from s.x, and adds the change to s.cost.
	weigh func(s *sweep, cuts []cut)
	// blend moves average towards x by a fraction of the way.
	blend func(average, x []float32, fraction float32)
	// leads finds the rows likeliest to violate a cut with a list that is taken as in
	// x: those that take most from a head of it, beyond what x takes there. Each lane
	// gets the greatest such excess among the places equal to it modulo 8, as float32
	// bits with the place in the low byte.
	leads func(leads *[lanes]int32, taken []float32, width int, list []int32, x []float32)
}

var portable = kernelFuncs{"portable", func(*sweep) {}, choosePortable, weighPortable, blendPortable, leadsPortable}

// kernel is the fastest that runs here.
var kernel = append(vectorKernels(), portable)[0]

// Kernel names the kernel that runs on this machine.
func Kernel() string { return kernel.name }

// faintest is the least exponent, times 2²³, that halving tells apart.
const faintest = -40 << 23

// halving is 2 to the power of x / 2²³ for x ≤ 0, linear between whole powers.
func halving(x float32) float32 {
	if !(x > faintest) {
		x = faintest
	}
	return math.Float32frombits(uint32(int32(x) + 127<<23))
}

func choosePortable(s *sweep) {
	for first := 0; first < len(s.owner); {
		last := first + 1
		for s.joined[last] != 0 {
			last++
		}
		s.chooseRow(s.owner[first], first*lanes, last*lanes)
		first = last
	}
}

func (s *sweep) chooseRow(j int32, from, to int) {
	least, after := float32(math.MaxFloat32), float32(0)
	for e := to - 1; e >= from; e-- {
		mean := s.mean[s.site[e]]
		if s.site[e] < s.sites {
			s.velocity[e] = s.momentum*s.velocity[e] + (s.y[e] - mean)
			s.lambda[e] += s.step * s.velocity[e]
		}
		lambda := s.lambda[e]
		s.x[e] = s.cost[e] + lambda + after
		s.y[e] = min(max(mean-lambda*s.slope, 0), 1) // if the customer goes to an earlier site
		least, after = min(least, s.x[e]), after+min(lambda, 0)
	}
	var before float32
	for e := from; e < to; e++ {
		s.x[e] = halving((least - s.x[e]) * s.inverseT)
		s.y[e] = s.x[e] + before*s.y[e]
		before += s.x[e]
	}
	s.least[j], s.weight[j] = least, before
	scale := 1 / before
	for e := from; e < to; e++ {
		s.x[e] *= scale
		s.y[e] *= scale
		s.total[s.site[e]] += s.y[e]
	}
}

func weighPortable(s *sweep, cuts []cut) {
	for k := range cuts {
		c := &cuts[k]
		velocity := s.momentum*c.velocity + (sumOver(c.chooser, s.x) - sumOver(c.cover, s.x))
		mu := max(c.mu+s.step*c.rate*velocity, 0)
		if mu == 0 {
			velocity = 0
		}
		c.mu, c.velocity, c.change = mu, velocity, mu-c.mu
		c.charge(s.cost, c.change)
	}
}

func sumOver(s side, x []float32) (sum float32) {
	for mask := s.mask; mask != 0; mask &= mask - 1 {
		sum += x[int(s.start)+bits.TrailingZeros64(mask)]
	}
	return sum
}

func leadsPortable(leads *[lanes]int32, taken []float32, width int, list []int32, x []float32) {
	var excess, most [batchRows]float32
	for k, i := range list {
		for place, amount := range taken[int(i)*width:][:width] {
			excess[place] += amount - x[k]
			most[place] = max(most[place], excess[place])
		}
	}
	*leads = [lanes]int32{}
	for place, value := range most[:width] {
		leads[place%lanes] = max(leads[place%lanes], int32(math.Float32bits(value))&^0xff|int32(place))
	}
}

func blendPortable(average, x []float32, fraction float32) {
	for e := range average {
		average[e] += fraction * (x[e] - average[e])
	}
}
