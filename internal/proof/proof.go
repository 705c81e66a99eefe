// Package proof is the format of proof files, which docs/proofs.md specifies.
//
// A proof is a [Header], any number of blocks of records, and a [Trailer]. A block
// depends on the instance alone, or on a [Merge] of its customers. So blocks from several
// threads, runs or machines can be joined in any order that keeps a core or a merge
// before the blocks that need it.
//
// Package write turns what the engine derives into blocks. Package check says what
// a proof shows.
package proof

import (
	"errors"
	"fmt"
	"slices"

	"uflh/instance"
)

// magic begins every proof, and is followed by the version and a new line.
const (
	magic   = "uflh proof "
	version = "1"
)

// The limits of the format.
const (
	MaxExponent   = 900 // of a record's step or a price, in absolute value
	MaxEnumerated = 20  // free sites of a leaf whose plans are all priced

	maxFrame           = 1 << 30 // bytes, both as stored and as inflated
	maxHeader          = 1 << 26
	maxCutsPerCustomer = 1 << 10 // in one record, on average
)

// Size is how large an instance is. It limits all that a proof of the instance may hold.
type Size struct{ Sites, Customers, Entries, LinearRules int }

// SizeOf returns the size of an instance.
func SizeOf(in *instance.Instance) Size {
	return Size{in.Sites(), in.Customers(), in.Entries(), len(in.RuleSet().Rows())}
}

// MaxBlock returns the most bytes that a block may have, both as stored and as inflated.
func (s Size) MaxBlock() int {
	return min(1<<19+64*(s.Sites+s.LinearRules)+4096*s.Customers+16*s.Entries, maxFrame)
}

// A [Price] names its rule by a number. Those below Sites are the loads of the sites.

// ServedRule returns the number of the rule on the demand that is served.
func (s Size) ServedRule() int { return s.Sites }

// LinearRule returns the number of a linear rule. The first of them is the number open.
func (s Size) LinearRule(row int) int { return s.Sites + 1 + row }

// ErrTooLarge is the cause where a frame is past its limit.
var ErrTooLarge = errors.New("it is too large")

func tooLarge(limit int) error { return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit) }

// Header says what a proof is about.
type Header struct {
	Digest [32]byte // of the instance under its rules
	Rules  []byte   // a JSON object, as in a result
}

// Trailer is the result that a proof stands for.
type Trailer struct {
	Claim   float64 // no plan is cheaper; +Inf for an infeasible instance
	HasPlan bool
	Open    []int // rising
}

// Merge puts customers who choose alike into groups, which then stand for them.
type Merge struct {
	GroupOf []int32 // by customer; groups are numbered in the order of their first members
	Groups  int
}

// Record is a leaf of a tree, or a core, with the multipliers that bound it.
type Record struct {
	Core bool
	// Enumerated marks a leaf that has no multipliers: the checker prices each of its plans.
	Enumerated bool
	Cutoff     float64  // of such a leaf, or of a core without implied branches
	Tree       int      // of a leaf
	Path       []Branch // of a leaf, from the root
	// Implied lets one record stand for several leaves: the plans that follow Path and go
	// against one of these. The tree goes on below them all; after a core, every tree does.
	Implied []Branch

	Exponent int     // multipliers count steps of 2^Exponent
	Rho      int64   // a price of the number open, in steps; only the first release wrote it so
	Prices   []Price // by rising rule
	Rows     []Row   // by rising customer
}

// HasCutoff reports whether the record is a core that has values alone.
func (r *Record) HasCutoff() bool { return r.Core && len(r.Implied) == 0 }

func (r *Record) kind() uint64 {
	switch {
	case r.Enumerated:
		return enumeratedLeaf
	case r.HasCutoff():
		return cutoffCore
	case r.Core:
		return implyingCore
	case len(r.Implied) == 0:
		return plainLeaf
	case slices.ContainsFunc(r.Rows, func(row Row) bool { return row.Reach > 0 }):
		return reachingLeaf
	}
	return implyingLeaf
}

// Price is the Lagrange multiplier of a rule, for each unit of its amounts. It is positive
// for an upper limit and negative for a lower one, but positive for the demand to serve.
type Price struct {
	Rule  int
	Value float64 // written exactly
}

// Branch is a decision: twice the site's number, and 1 more if it is opened.
type Branch uint32

// NewBranch returns the decision to open or close a site.
func NewBranch(site int32, open bool) Branch {
	if open {
		return Branch(2*site + 1)
	}
	return Branch(2 * site)
}

// Site returns the site that is decided.
func (b Branch) Site() int { return int(b >> 1) }

// Open reports whether the site is opened.
func (b Branch) Open() bool { return b&1 == 1 }

// Opposite returns the other decision on the same site.
func (b Branch) Opposite() Branch { return b ^ 1 }

// Row holds a customer's multipliers. In a core with a cutoff it has a value alone.
type Row struct {
	Customer int32
	Value    int64
	Reach    int64 // 0 or more: the most that it adds to the price of an implied branch
	Credits  []Credit
	Cuts     []Cut // in which this customer is the cover
}

// Credit is a negative multiplier λ = −Amount between a customer and a site.
type Credit struct {
	Site   int32
	Amount int64 // 0 or more
}

// Cut is a cut between a row's customer and a chooser.
type Cut struct {
	Chooser int32
	Mu      int64 // 0 or more
	Corners []int32
}

// Extend lengthens a slice by one element, which it returns as it was last left, so
// that the slices within are used again.
func Extend[T any](s *[]T) *T {
	if len(*s) == cap(*s) {
		*s = append(*s, *new(T))
	} else {
		*s = (*s)[:len(*s)+1]
	}
	return &(*s)[len(*s)-1]
}

// The kinds of record.
const (
	plainLeaf = iota
	cutoffCore
	implyingLeaf // a leaf with implied branches
	reachingLeaf // one whose rows have a reach too
	implyingCore // the same as a core
	enumeratedLeaf
	recordKinds

	withPrices = 8 // is added to the kind
)

// The kinds of frame.
const (
	headerFrame      = 'H'
	blockFrame       = 'B'
	mergeFrame       = 'M'
	mergedBlockFrame = 'G' // a block whose customers are the groups of the last merge
	trailerFrame     = 'T'
)

// A block keeps numbers of a kind together, in columns, for they compress better so.
const (
	shapes  = iota // counts, and all that has no other column
	paths          // branches
	names          // sites, choosers and rules
	values         // of rows and prices
	amounts        // of credits and cuts
	columns
)
