// Package write turns what the engine derives into the blocks of a proof.
//
// A whole proof is [Begin], the blocks of one or more [Blocks], and [End].
package write

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"sync"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/proof"
	"uflh/internal/trace"
)

// Begin writes the header. The rules are a JSON object, or empty for none.
func Begin(w io.Writer, in *instance.Instance, rules []byte) error {
	if len(rules) == 0 {
		rules = []byte("{}")
	}
	return failure(proof.WriteHeader(w, proof.Header{Digest: digest.Of(in), Rules: rules}))
}

// End writes the trailer: the claim that no plan costs less than bound, and the best
// plan, which may be nil.
func End(w io.Writer, bound float64, plan *eval.Plan) error {
	trailer := proof.Trailer{Claim: bound}
	if plan != nil {
		trailer.HasPlan, trailer.Open = true, plan.Open
	}
	return failure(proof.WriteTrailer(w, trailer))
}

// Blocks is a [trace.Tracer] that passes on each block whole, in one call of Write.
// After an error it writes no more, and every recorder's Flush returns that error.
type Blocks struct {
	in     *instance.Instance
	merged bool // its customers are groups
	terms  int  // its sites, its customers, and the amounts of its linear rules

	mu  sync.Mutex
	to  io.Writer
	err error
}

// NewBlocks returns a tracer for solves of an instance.
func NewBlocks(to io.Writer, in *instance.Instance) *Blocks {
	b := &Blocks{in: in, terms: in.Sites() + in.Customers(), to: to}
	for _, row := range in.RuleSet().Rows() {
		b.terms += len(row.Amounts)
	}
	return b
}

// Recorder implements [trace.Tracer].
func (b *Blocks) Recorder() trace.Recorder {
	r := rounder{Blocks: b, rowOf: make([]int32, b.in.Customers())}
	return &recorder{rounder: r, block: proof.Block{Merged: b.merged}}
}

// Margin implements [trace.Tracer]. It covers the rounding of a core, and is small
// enough not to keep the engine from pruning a tie.
func (b *Blocks) Margin(size float64) float64 { return 0x1p-50 * math.Abs(size) }

// write passes on the frame that encode gives, unless an earlier one has failed. It returns the first error.
func (b *Blocks) write(encode func(io.Writer) error) error {
	var frame bytes.Buffer // so that the threads compress side by side
	err := encode(&frame)
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.err == nil && err == nil && frame.Len() > 0 {
		_, err = b.to.Write(frame.Bytes())
	}
	b.err = cmp.Or(b.err, failure(err))
	return b.err
}

// recorder gathers one goroutine's records. An error of writing comes back from its next Flush.
type recorder struct {
	rounder rounder
	block   proof.Block
}

func (r *recorder) Leaf(leaf *trace.Leaf) {
	const blockSize = 1 << 18 // before compression
	r.block.Add(r.rounder.round(leaf, false))
	if r.block.Size() >= blockSize {
		_ = r.Flush()
	}
}

func (r *recorder) Core(root *trace.Leaf) {
	r.block.Add(r.rounder.round(root, true))
	_ = r.Flush()
}

func (r *recorder) Flush() error { return r.rounder.write(r.block.Flush) }

func failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the proof: %w", err)
}
