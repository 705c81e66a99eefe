package smooth

import "uflh/exact/branch/internal/problem"

// lanes is the width of a chunk, the kernel's unit of work.
const lanes = 8

// reach is how many entries past the last a kernel may read, and write back.
const reach = 64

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
	// By entry. A kernel may reach past the last in all but site and velocity.
	site     []int32
	cost     []float32 // above the row's cheapest, with the cuts' multipliers added
	weight   []float32 // its row's, which scales the temperature and the step
	lambda   []float32
	velocity []float32
	x        []float32 // how far the customer takes the entry
	y        []float32 // the customer's own copy of how far the site is open, times the weight

	// By chunk.
	owner  []int32 // its row
	joined []int32 // -1 where it continues the chunk before, else 0; one extra 0 at the end

	// By row.
	rows    []row
	least   []float32
	mass    []float32        // the sum of the unscaled x; the AVX2 kernel keeps its inverse
	partial [][lanes]float32 // for the AVX2 kernel: a minimum or a sum, lane by lane

	// By site, with lanes more for fallbacks and padding, in whole blocks.
	mean  []float32 // of y by the weights, from the sweep before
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

// A kernel may write siteBlock sites at once, and read twice as many.
const siteBlock = 64

func inSiteBlocks(sites int) int { return (sites + siteBlock - 1) &^ (siteBlock - 1) }

// list is a row as a node has it.
type list struct {
	sites    problem.View[int32]
	costs    problem.View[float64]
	lambda   []float32
	fallback float64
	weight   float32
}

// choices is the average x of a batch of rows, by site.
type choices struct {
	taken   []float32                // by site, then by place in the batch
	width   int                      // of a site's part of taken
	present [][batchRows / 64]uint64 // by site: the places whose share is not 0
}

// kernelFuncs is an implementation of the kernel.
type kernelFuncs struct {
	name  string
	align int32 // the entries that a side of a cut should begin at a multiple of
	// load copies a list into the entries from one place up to another, which it pads,
	// and returns the list's cheapest cost.
	load func(s *sweep, from, to int, l *list) float64
	// prepare may follow a change of the rows, once the stretches have been emptied.
	prepare func(s *sweep)
	// gather gives each entry its site's value, times its weight.
	// tally adds up the entries' values by site, in s.total.
	gather func(s *sweep, entries, sites []float32)
	tally  func(s *sweep, entries []float32)
	// choose steps λ, and finds x, y, least and total.
	choose func(s *sweep)
	// weigh makes one step of every cut's multiplier from s.x, and charge adds the change
	// to s.cost. There is at least one cut.
	weigh, charge func(s *sweep, cuts []cut)
	// blend moves average towards x by a fraction of the way.
	blend func(average, x []float32, fraction float32)
	// leads finds the rows likeliest to violate a cut with a list that is taken as in
	// x: those that take most from a head of it, beyond what x takes there. The greatest
	// of the lanes is the greatest such excess, as float32 bits with the place in the low byte.
	leads func(leads *[lanes]int32, batch *choices, list []int32, x []float32)
}

// kernel is the fastest that runs here.
var kernel = append(vectorKernels(), portable)[0]

// Kernel names the kernel that runs on this machine.
func Kernel() string { return kernel.name }
