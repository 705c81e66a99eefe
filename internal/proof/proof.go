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
	maxMembers    = 64  // customers of a load cut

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

// ErrUnchecked is the cause where the machine, and not the proof, keeps a check from its end.
var ErrUnchecked = errors.New("the proof cannot be checked here")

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

// The kinds of frame.
const (
	headerFrame      = 'H'
	blockFrame       = 'B'
	mergeFrame       = 'M'
	mergedBlockFrame = 'G' // a block whose customers are the groups of the last merge
	trailerFrame     = 'T'
)
