package smooth

import "uflh/exact/branch/internal/problem"

// mostLanes is the width of the widest kernel's vectors.
const mostLanes = 16

// dummies is how many site numbers the padding of the lists uses, from the shard's sites up.
const dummies = 8

// band is some rows of about one length, one in each lane of a vector, so that all that
// runs along a list takes no shuffle. The rows are padded to its depth with entries that have
// a dummy site, an infinite cost and λ = 0. Spare lanes repeat the last row, with no weight.
type band struct {
	depth  int32
	stride int32 // from one row to the next, in an array by row
}

// panel is the kernel's view of some rows: one step of the multipliers, then every
// customer's choice. The choice is softened by a temperature, so that it is a
// gradient that moves smoothly, but least is the hard minimum.
//
// A row's costs and λ are in units of its weight, so one temperature and one step suit all.
type panel struct {
	bands []band
	lanes int32

	// By rank: a band's first entries, then its second ones, and so on. A kernel may read four ranks past y.
	site     []int32
	lambda   []float32
	velocity []float32
	y        []float32 // the customer's own copy of how far the site is open, yet to be scaled
	history  []float32 // the sum of x over the steps, each times its emphasis

	// By row: a band's first list, then its second one. Past the band's depth they hold anything.
	listed []int32   // the sites
	cost   []float32 // above the row's cheapest, with the cuts' multipliers added
	x      []float32 // how far the customer takes the entry

	// By slot: a band's lanes, then the next one's.
	rows      []row
	weight    []float32
	lightness []float32 // 1 / weight
	fallback  []float32 // above the row's cheapest cost
	scale     []float32 // makes its unscaled choices add up to 1
	pull      []float32 // weight × scale: the factor of its y in the totals

	// By site, with the dummies, in whole blocks.
	mean  []float32 // of y by the weights, from the step before; 0 for a dummy
	total []float32 // of y by the weights; must be 0 on entry

	// The lists in short stretches, for a kernel that tallies by site.
	stretches []row
	places    []uint8 // by stretch, then by site: its place in the stretch, or that of the zero after it

	least [mostLanes]float64 // by lane: the sum of its rows' least values, times their weights; must be 0 on entry

	sites int32
	work  *workspace
	stepping
}

// row is where a customer's list, or a stretch of it, lies in an array by row.
type row struct{ start, length int32 }

func (r row) end() int32 { return r.start + r.length }

// workspace is a thread's memory for the kernel. It holds nothing from one shard's turn to the next.
type workspace struct {
	value []float32 // by rank, for the deepest band
	rows  []float32 // by row
	means []float32 // by rank, for a kernel that looks them up beforehand

	slopes []float32 // by cut, a vector to add up its slope in
}

// stepping is the settings of one step. With g the gradient, a multiplier moves by
// carry × velocity + push × g, and its velocity becomes momentum × velocity + g.
type stepping struct {
	carry, push float32
	momentum    float32
	inverseT    float32 // 2²³ / the temperature at which x halves
	slope       float32 // how sharply y follows the sign of λ
	lift        float32 // added to y where the customer goes to an earlier site
	emphasis    float32 // of this step in the history
}

// A kernel may write siteBlock sites at once, and read twice as many.
const siteBlock = 64

// roundUp returns the least multiple of a power of 2 that is n or more.
func roundUp[N int | int32](n, power N) N { return (n + power - 1) &^ (power - 1) }

// list is a row as a node has it.
type list struct {
	sites     problem.View[int32]
	costs     problem.View[float64]
	lambda    []float32
	fallback  float64
	lightness float32
}

// whole is all of a choice, where that is an integer.
const whole = 1 << 13

// choices is the average x of a batch of rows, by site.
type choices struct {
	taken   []int16                  // in parts of a [whole]: by site, then by place in the batch
	width   int                      // of a site's part of taken
	present [][batchRows / 64]uint64 // by site: the places whose share is not 0, for a kernel of one lane
}

// kernelFuncs is an implementation of the kernel.
type kernelFuncs struct {
	name  string
	lanes int32 // the rows of a band; a stride is a multiple of it
	grain int32 // a depth is a multiple of it
	span  int32 // the entries of a cut's piece

	// load copies a list to listed, cost and work.rows, from one place up to another or to the
	// end of that vector. It pads the list, and returns its cheapest cost.
	load func(s *panel, from, to int, l *list) float64
	// stack follows the loads, once the stretches have been emptied. It fills in site and lambda.
	stack func(s *panel)
	// unstack copies values by rank to work.rows, times factors by slot.
	unstack func(s *panel, entries, factors []float32)
	// gather gives each entry, by rank, its site's value.
	gather func(s *panel, entries, sites []float32)
	// tally adds up values by rank, times their rows' pull, in total.
	tally func(s *panel, entries []float32)
	// choose steps λ, and finds x, y, history, least, scale, pull and total.
	choose func(s *panel)
	// weigh makes one step of every cut's multiplier from x, and charge adds the change to cost.
	weigh, charge func(s *panel, cuts *cuts)
	// above returns the masks of the entries of x, among the first [window], that exceed two amounts.
	above func(x *[window]float32, less, more float32) (uint64, uint64)
	// lead finds the row likeliest to violate a cut with the list of the row at a place: the one
	// that takes most from a head of it, beyond what that row takes there. It returns the excess
	// in the high half, and the place of the last such row in the low half.
	lead func(batch *choices, list []int32, place int) int32
}

// kernel is the fastest that runs here.
var kernel = append(vectorKernels(), portable)[0]

// Kernel names the kernel that runs on this machine.
func Kernel() string { return kernel.name }
