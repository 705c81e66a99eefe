// Package proof is the format of proof files, which docs/proofs.md specifies.
//
// A proof is a [Header], any number of blocks of records, and a [Trailer]. A block
// depends on the instance alone, so blocks from several threads, runs or machines
// can be joined in any order that keeps a core before the leaves that need it.
//
// Package write turns what the engine derives into blocks. Package check says what
// a proof shows.
package proof

import (
	"errors"
	"fmt"
	"slices"
)

// magic begins every proof, and is followed by the version and a new line.
const (
	magic   = "uflh proof "
	version = "1"
)

// The limits of the format.
const (
	MaxExponent = 900 // of a record's step, in absolute value

	maxFrame           = 1 << 30 // bytes, both as stored and as inflated
	maxHeader          = 1 << 26
	maxCutsPerCustomer = 1 << 10 // in one record, on average
)

// Size is how large an instance is. It limits all that a proof of the instance may hold.
type Size struct{ Sites, Customers, Entries int }

// MaxBlock returns the most bytes that a block may have, both as stored and as inflated.
func (s Size) MaxBlock() int {
	return min(1<<19+64*s.Sites+4096*s.Customers+16*s.Entries, maxFrame)
}

// ErrTooLarge is the cause where a frame is past its limit.
var ErrTooLarge = errors.New("it is too large")

func tooLarge(limit int) error { return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit) }

// Header says what a proof is about.
type Header struct {
	Digest [32]byte // of the instance under its rules
	Rules  []byte   // a JSON object, as in a result
}

// ErrOtherInstance refuses a proof for its [Header].
var ErrOtherInstance = errors.New("the digest in its header is that of another instance, or of other rules")

// Trailer is the result that a proof stands for.
type Trailer struct {
	Claim   float64 // no plan is cheaper; +Inf for an infeasible instance
	HasPlan bool
	Open    []int // rising
}

// Record is a leaf of a tree, or a core, with the multipliers that bound it.
type Record struct {
	Core   bool
	Cutoff float64  // of a core without implied branches
	Tree   int      // of a leaf
	Path   []Branch // of a leaf, from the root
	// Implied lets one record stand for several leaves: the plans that follow Path and go
	// against one of these. The tree goes on below them all; after a core, every tree does.
	Implied []Branch

	Exponent int   // multipliers count steps of 2^Exponent
	Rho      int64 // of the limits on the number open
	Rows     []Row // by rising customer
}

// HasCutoff reports whether the record is a core that has values alone.
func (r *Record) HasCutoff() bool { return r.Core && len(r.Implied) == 0 }

func (r *Record) kind() uint64 {
	switch {
	case r.HasCutoff():
		return coreRecord
	case r.Core:
		return pricingCore
	case len(r.Implied) == 0:
		return leafRecord
	case slices.ContainsFunc(r.Rows, func(row Row) bool { return row.Reach > 0 }):
		return pricingRecord
	}
	return fixingRecord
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
	leafRecord = iota
	coreRecord
	fixingRecord  // a leaf with implied branches
	pricingRecord // one whose rows have a reach
	pricingCore   // the same as a core
	recordKinds
)

// The kinds of frame.
const (
	headerFrame  = 'H'
	blockFrame   = 'B'
	trailerFrame = 'T'
)

// A block keeps numbers of a kind together, in columns, for they compress better so.
const (
	shapes  = iota // counts, and all that has no other column
	paths          // branches
	names          // sites and choosers
	values         // of rows
	amounts        // of credits and cuts
	columns
)
