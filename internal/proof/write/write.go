// Package write turns what the engine derives into the blocks of a proof.
//
// A whole proof is [Begin], the blocks of one or more [Blocks], and [End].
package write

import (
	"io"
	"math"
	"sync"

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
	return proof.WriteHeader(w, proof.Header{Digest: digest.Of(in), Rules: rules})
}

// End writes the trailer: the claim that no plan costs less than bound, and the best
// plan's sites in rising order, which are nil where there is none.
func End(w io.Writer, bound float64, open []int) error {
	return proof.WriteTrailer(w, proof.Trailer{Claim: bound, HasPlan: open != nil, Open: open})
}

// Blocks is a [trace.Tracer] that passes whole blocks to a writer, one call at a time.
type Blocks struct {
	in      *instance.Instance
	profits func() float64
	failed  func(error)

	mu        sync.Mutex
	to        io.Writer // nil once closed
	err       error
	recorders []*recorder
}

// NewBlocks returns a tracer of solves of an instance. It calls failed with the first
// error of writing, so that the solve can be stopped.
func NewBlocks(to io.Writer, in *instance.Instance, failed func(error)) *Blocks {
	return &Blocks{in: in, to: to, failed: failed, profits: sync.OnceValue(func() float64 { return profits(in) })}
}

// profits returns the most that a plan's negative costs can add up to.
func profits(in *instance.Instance) (sum float64) {
	var list instance.ShortList
	for j := range in.Customers() {
		in.Shorten(&list, j, 0, math.Inf(-1))
		sum -= min(list.Floor, in.UnservedCost(j), 0)
	}
	return sum
}

// Recorder implements [trace.Tracer].
func (b *Blocks) Recorder() trace.Recorder {
	b.mu.Lock()
	defer b.mu.Unlock()
	r := &recorder{blocks: b, rounder: rounder{terms: b.in.Sites() + b.in.Customers(), profits: b.profits}}
	b.recorders = append(b.recorders, r)
	return r
}

// Margin implements [trace.Tracer]. It covers the rounding of a core.
func (b *Blocks) Margin(size float64) float64 { return 1e-12 * math.Abs(size) }

// Close passes on what the recorders still hold, and returns the first error of
// writing. Nothing is written afterwards, even by a worker that was slow to stop.
func (b *Blocks) Close() error {
	b.mu.Lock()
	recorders := b.recorders
	b.mu.Unlock()
	for _, r := range recorders {
		_ = r.Flush() // the error stays in b
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.to = nil
	return b.err
}

func (b *Blocks) write(block []byte, err error) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.err != nil || b.to == nil {
		return b.err
	}
	if err == nil && len(block) > 0 {
		_, err = b.to.Write(block)
	}
	if b.err = err; err != nil {
		b.failed(err)
	}
	return err
}
