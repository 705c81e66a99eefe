// Package check works out what a proof shows. It trusts the instance, and nothing
// that the proof says: any multipliers give a Lagrangian bound, and the least bound of a
// tree's leaves holds for every plan. docs/proofs.md has the mathematics.
//
// It shares no code with the engine, the searches or package eval.
package check

import (
	"context"
	"io"
	"math"
	"sync/atomic"

	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/proof"
)

// problem is what all the checkers of one proof share.
type problem struct {
	ctx           context.Context
	stop          context.CancelCauseFunc // ends the check
	in            *instance.Instance
	size          proof.Size
	fixed         []float64       // by site
	unservedCosts []float64       // by customer
	linear        []instance.Row  // the first is the number open
	isGroup       []bool          // by linear rule
	loads         *instance.Loads // nil where no rule limits demand
	first         *core           // knows only the forced states
	profits       float64         // the most that a plan's negative costs can add up to

	seen  costsSeen
	reads atomic.Int64 // of lists
}

// checker bounds one record at a time.
type checker struct {
	*problem
	*core
	groups *lists // of the records' merge, or nil
	lists  *lists // those, or else the core's own

	// Of the current record.
	grid      grid
	state     []instance.State // by site
	prices    rulePrices
	customers []customer
	choosings []choosing
	skimmed   []entry
	options   []option
	excesses  []excess
	residual  []ticks // by site: its fixed cost with the rules' charges, less Σλ
	total     ticks

	closure   closure
	catchment catchment
	mostLoad  []int64 // by site

	ifOpened, ifClosed []ticks // by site: the rows' penalties

	// By site, for one row or cut. A site is wanted or excluded if it has the current stamp.
	rank             []int32
	credit           []ticks
	wanted, excluded []int64
	stamp            int64
}

// Proof reads a whole proof, and returns an error unless that bears out its claim.
func Proof(ctx context.Context, in *instance.Instance, from io.Reader) (Verdict, error) {
	r, err := proof.NewReader(from)
	if err != nil {
		return Verdict{}, err
	}
	if err := digest.Check(in, r.Header.Digest); err != nil {
		return Verdict{}, err
	}
	p := newProblem(ctx, in)
	defer p.stop(nil)
	v, err := p.check(r)
	if cause := context.Cause(p.ctx); cause != nil { // work that was cut short shows nothing
		return Verdict{}, cause
	}
	return v, err
}

func (p *problem) check(r *proof.Reader) (v Verdict, err error) {
	c, t := p.newChecker(), team{problem: p, trees: newForest(), known: p.first}
	t.trees.best.bound, err = c.cheapest()
	if err != nil {
		return v, err
	}
	trailer, err := t.readBlocks(r)
	if err != nil {
		return v, err
	}
	return c.conclude(trailer, t.trees)
}

func newProblem(ctx context.Context, in *instance.Instance) *problem {
	rules := in.RuleSet()
	p := &problem{in: in, size: proof.SizeOf(in), linear: rules.Rows(), loads: rules.Loads(), seen: costsSeen{power: 1}}
	p.ctx, p.stop = context.WithCancelCause(ctx)
	for _, row := range p.linear {
		p.isGroup = append(p.isGroup, isGroup(row))
	}
	for i := range in.Sites() {
		p.fixed = append(p.fixed, in.Site(i).FixedCost)
	}
	p.unservedCosts = make([]float64, in.Customers())
	for j := range p.unservedCosts {
		p.unservedCosts[j] = in.UnservedCost(j)
	}
	p.seen.add(0, p.fixed...)
	p.seen.add(0, p.unservedCosts...)
	p.first = &core{cutoff: math.Inf(1), known: rules.States(), own: p.listsAmong(rules.States())}
	for j := 0; j < in.Customers() && p.ctx.Err() == nil; j++ {
		least := min(p.unservedCosts[j], 0)
		if list := p.first.own.from(j, 0); len(list) > 0 {
			least = min(least, list[0].cost, list[0].later)
		}
		p.profits -= least
	}
	return p
}

// newChecker returns a checker of the instance's own customers, which knows of no core.
func (p *problem) newChecker() *checker {
	m := p.size.Sites
	c := &checker{
		problem: p, state: make([]instance.State, m), prices: rulePrices{load: make([]factor, m)},
		skimmed: make([]entry, m), residual: make([]ticks, m),
		closure:   closure{shut: make([]bool, m), load: make([]int64, m), latest: make([]int32, m)},
		catchment: catchment{bit: make([]uint64, m)},
		mostLoad:  make([]int64, m), ifOpened: make([]ticks, m), ifClosed: make([]ticks, m),
		rank: make([]int32, m), credit: make([]ticks, m), wanted: make([]int64, m), excluded: make([]int64, m),
	}
	c.assume(nil, p.first)
	return c
}

// cheapest returns the bound of a root without multipliers: the forced sites and each
// customer's cheapest choice. A step of 1 holds any cost, and each bound shows how
// much finer the step can be.
func (c *checker) cheapest() (float64, error) {
	for exponent := 0; ; {
		bound, err := c.bound(&proof.Record{Exponent: exponent})
		size := math.Abs(bound) + c.profits
		lost := math.Ldexp(float64(c.size.Sites+c.size.Customers), c.grid.exponent)
		if err != nil || lost < 0x1p-60*size || exponent == -proof.MaxExponent {
			return bound, err
		}
		_, exponent = math.Frexp(size + lost)
		exponent = max(exponent+stepBits-costBits+2, -proof.MaxExponent)
	}
}
