// Package trace is how the engine tells a writer of proofs what it derived. The two
// know each other through this package alone.
//
// A solve grows one or more trees, each of which covers every plan. A tree is
// given by its leaves, in any order and from any thread.
package trace

// Branch is one decision on the way down a tree.
type Branch struct {
	Site int32 // the instance's number
	Open bool
}

// Row is a customer who still has a choice. Its entries are its undecided sites, best
// first, and the one after them holds the cost of its fallback, which may be +Inf.
//
// A row may lack entries of the customer's true list. With no multipliers of their
// own, those have a value of at least the row's.
type Row struct {
	Start, Length int32
	Customer      int32
	// Head is how many of the first entries follow each other in the true list, apart
	// from closed sites. It equals Length where nothing is missing in between.
	Head int32
}

// End returns the entry that holds the row's fallback.
func (r Row) End() int32 { return r.Start + r.Length }

// Cut says that a chooser goes to a set of sites only if a cover goes to another.
type Cut struct {
	Chooser, Cover         int32  // rows
	ChooserMask, CoverMask uint64 // entries within the rows' heads, the first in bit 0
	Mu                     float64
}

// LoadCut says that at most so many of some customers go to a site: Σ_Rows x_ij ≤ Most × y_i. Any
// Most + 1 of them must overload the site once all that they prefer to it is closed, which is at most
// 64 undecided sites. It adds Mu to those choices, and −Mu × Most to the site's fixed cost.
type LoadCut struct {
	Site int32   // the instance's number; undecided or opened
	Most int32   // 1, or one less than the rows
	Rows []int32 // at most 64, each with the site in its head or as its fallback
	Mu   float64
}

// GroupCut says that a customer stays within the first entries H of its row if a site of a group opens
// there: Σ_{i in H and Rule} y_i ≤ Σ_{i in H} x_ij. It takes Mu off each cost in H, and adds Mu to
// the fixed cost of each of those sites.
type GroupCut struct {
	Row, Length int32 // H, which is within the row's head
	Rule        int32 // a row of the rules whose amounts are all 1, and whose maximum is 1
	Mu          float64
}

// Prices are the multipliers of an instance's rules, each for one unit of its whole amounts. With
// a_ri the amount of site i in row r and d_j the demand of customer j, they add
//
//	Σ_r Rows_r × a_ri − Loads_i × limit_i   to the fixed cost of site i,
//	(Loads_i − Served) × d_j                to the cost of customer j where site i serves it, and
//	Served × MinServed − Σ_r Rows_r × limit_r   to every plan.
//
// A price above 0 stands for the upper limit, and one below for the lower. A row's limits are first
// narrowed to what its undecided sites can add up to.
type Prices struct {
	Rows   []float64 // by the rules' row; the first is the number open
	Loads  []float64 // by the instance's site; empty without rules on loads
	Served float64   // 0 or more
}

// Leaf is a subtree with the multipliers that bound it:
//
//	Base + Σ_rows Value + Σ_sites min(0, Fixed − Σλ)
//
// Base, Fixed and Cost hold the charges of its Prices, LoadCuts and GroupCuts. Under rules on loads, a
// cost is +Inf where the choice is barred, as docs/proofs.md defines that, and a row may end with such
// a fallback where all its later entries are barred.
//
// Its slices belong to the engine, and last until the call that was given them returns.
type Leaf struct {
	Tree int
	Path []Branch // from the root
	// Implied fixes undecided sites. The leaf is then only the plans that go against one of
	// these, Bound is theirs, and the tree goes on below Path and all of Implied.
	//
	// Closing a site adds max(0, −r) to the sum above, with r = Fixed − Σλ, and opening
	// one adds max(0, r). Where preferences matter, the rows add their penalties, as docs/proofs.md
	// defines them, for the entries within their heads.
	Implied []Branch
	Rise    float64 // of Bound above the sum

	// Bound is what the multipliers give. It is +Inf, and nothing below is set, where
	// the path leaves a customer without a choice or breaks a rule.
	Bound float64
	// Needed is what the engine counts on, a little below Bound or more. What lies
	// between them may be spent on rounding.
	Needed float64

	Base     float64   // the opened sites, and the customers that have no row
	BaseSize float64   // the sum of their costs' absolute values
	Sites    []int32   // the undecided sites, rising; entries refer to places in this
	Fixed    []float64 // by place
	Prices   Prices

	Rows  []Row     // in no order of customers
	Value []float64 // by row: its least value

	// ListFree, if set, stands in place of rows: a value v for each of the instance's customers, which
	// counts for no more than its unserved cost or its cost at any opened site. Base holds those values, and
	// Fixed is less Σ max(0, v − cost) over all who list the site. Only the linear rules may have prices.
	ListFree []float64

	// By entry. Lambda is nil in a classical instance, where λ = max(0, Value − Cost).
	Site   []int32
	Cost   []float64
	Lambda []float32

	Cuts      []Cut
	LoadCuts  []LoadCut
	GroupCuts []GroupCut
}

// Tracer takes down a solve.
type Tracer interface {
	// Recorder returns a recorder for one goroutine.
	Recorder() Recorder
	// Margin is how far the engine keeps a leaf's Bound above its Needed, where it can,
	// given the size of the costs in play.
	Margin(size float64) float64
}

// Recorder takes down what one goroutine derives.
type Recorder interface {
	// Leaf records a leaf of a tree.
	Leaf(leaf *Leaf)
	// Core records a root from which the engine goes on with only what a plan cheaper than
	// Needed can use. The record reaches the proof before Core returns, and holds in every tree.
	//
	// That is its implied branches. A classical root with lists has none. With
	// slack = Needed + Margin − Bound, it closes sites whose Fixed − Σλ is above the slack,
	// opens those where that is below −slack, and drops choices that cost more than Value + slack.
	Core(root *Leaf)
	// Flush passes on all that has been recorded, and returns the first error of writing.
	Flush() error
}
