package proof

// This file is the layout of a record, in the order of docs/proofs.md, with the limit of each number.

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// The kinds of record.
const (
	plainLeaf = iota
	cutoffCore
	implyingLeaf // a leaf with implied branches
	reachingLeaf // one whose rows have a reach too
	implyingCore // the same as a core
	enumeratedLeaf
	emptyLeaf

	// These are added to the kind.
	withPrices   = 8
	withRuleCuts = 16 // or probes
	listFree     = 32
)

// kind returns the number that begins a record.
func (r *Record) kind() (kind uint64) {
	switch {
	case r.Enumerated:
		kind = enumeratedLeaf
	case r.Empty:
		kind = emptyLeaf
	case r.HasCutoff():
		kind = cutoffCore
	case r.Core:
		kind = implyingCore
	case len(r.Implied) == 0:
		kind = plainLeaf
	case slices.ContainsFunc(r.Rows, func(row Row) bool { return row.Reach > 0 }):
		kind = reachingLeaf
	default:
		kind = implyingLeaf
	}
	if len(r.Prices) > 0 {
		kind += withPrices
	}
	if r.UsesClosure() || slices.ContainsFunc(r.Rows, func(row Row) bool { return len(row.GroupCuts) > 0 }) {
		kind += withRuleCuts
	}
	if r.ListFree {
		kind += listFree
	}
	return kind
}

// pools hold the lists of the record that was read last, so that a reader never keeps more than its
// largest record needs.
type pools struct {
	branches  []Branch
	prices    []Price
	rows      []Row
	credits   []Credit
	cuts      []Cut
	groupCuts []GroupCut
	loadCuts  []LoadCut
	indices   []int32
}

// record passes a record. One that is to be read must be empty.
func (c *coder) record(r *Record) {
	p := &c.pools
	*p = pools{p.branches[:0], p.prices[:0], p.rows[:0], p.credits[:0], p.cuts[:0],
		p.groupCuts[:0], p.loadCuts[:0], p.indices[:0]}
	first := c.word(shapes, r.kind())
	kind, hasRuleCuts := first&^(withPrices|withRuleCuts|listFree), first&withRuleCuts != 0
	if c.reading {
		r.Core, r.ListFree = kind == cutoffCore || kind == implyingCore, first&listFree != 0
		r.Enumerated, r.Empty = kind == enumeratedLeaf, kind == emptyLeaf
	}
	if kind > emptyLeaf || kind >= enumeratedLeaf && first != kind || kind == cutoffCore && hasRuleCuts ||
		r.ListFree && (hasRuleCuts || kind != plainLeaf && kind != implyingCore) {
		c.refuse(fmt.Errorf("no kind of record has the number %d", first))
	}
	if first&withPrices != 0 {
		c.prices(r)
	}
	if !r.Core {
		number(c, shapes, &r.Tree, math.MaxInt, "the tree")
		c.branches(&r.Path)
	}
	switch kind {
	case emptyLeaf:
		return
	case cutoffCore, enumeratedLeaf:
		c.real(&r.Cutoff)
		if math.IsNaN(r.Cutoff) || math.IsInf(r.Cutoff, -1) || math.IsInf(r.Cutoff, 1) && r.Core {
			c.refuse(errors.New("the cutoff is not finite"))
		}
	case implyingLeaf, reachingLeaf, implyingCore:
		c.branches(&r.Implied)
		if len(r.Implied) == 0 {
			c.refuse(errors.New("it has no implied branch"))
		}
	}
	c.exponent(&r.Exponent)
	if kind != enumeratedLeaf {
		c.signed(values, &r.Rho)
		c.rows(r, kind)
	}
	if hasRuleCuts {
		c.ruleCuts(r)
	}
}

// prices passes each as an odd number times a power of two.
func (c *coder) prices(r *Record) {
	rules, next := c.limits.LinearRule(c.limits.LinearRules), 0
	for k := range list(c, &r.Prices, &c.pools.prices, rules, "the number of prices") {
		price := &r.Prices[k]
		fraction, exponent := math.Frexp(price.Value)
		mantissa := int64(fraction * (1 << 53))
		zeros := bits.TrailingZeros64(uint64(mantissa))
		mantissa, exponent = mantissa>>zeros, exponent-53+zeros
		rising(c, names, &price.Rule, &next, rules, "the number of rules skipped")
		c.signed(values, &mantissa)
		if mantissa <= -1<<53 || mantissa >= 1<<53 {
			c.refuse(errors.New("a price has more than 53 bits"))
		}
		c.exponent(&exponent)
		price.Value = math.Ldexp(float64(mantissa), exponent)
	}
}

func (c *coder) rows(r *Record, kind uint64) {
	var next int32
	for k := range list(c, &r.Rows, &c.pools.rows, c.limits.Customers, "the number of rows") {
		row := &r.Rows[k]
		rising(c, shapes, &row.Customer, &next, c.limits.Customers, "the number of customers skipped")
		c.signed(values, &row.Value)
		if kind == cutoffCore || r.ListFree {
			continue
		}
		if kind == reachingLeaf || kind == implyingCore {
			c.amount(&row.Reach)
		}
		for k := range list(c, &row.Credits, &c.pools.credits, c.limits.Sites, "the number of credits") {
			c.site(&row.Credits[k].Site)
			c.amount(&row.Credits[k].Amount)
		}
		for k := range cuts(c, &row.Cuts, &c.pools.cuts) {
			cut := &row.Cuts[k]
			index(c, names, &cut.Chooser, c.limits.Customers, "a chooser")
			c.amount(&cut.Mu)
			for k := range list(c, &cut.Corners, &c.pools.indices, c.limits.Sites, "the length of a cut") {
				index(c, names, &cut.Corners[k], c.limits.Sites, "a corner")
			}
		}
	}
}

func (c *coder) ruleCuts(r *Record) {
	for k := range r.Rows {
		row := &r.Rows[k]
		number(c, shapes, &row.Probe, int64(c.limits.Sites), "the depth of a probe")
		for k := range cuts(c, &row.GroupCuts, &c.pools.groupCuts) {
			cut := &row.GroupCuts[k]
			index(c, names, &cut.Rule, c.limits.LinearRules, "a rule")
			c.site(&cut.Last)
			c.amount(&cut.Mu)
		}
	}
	for k := range cuts(c, &r.LoadCuts, &c.pools.loadCuts) {
		cut := &r.LoadCuts[k]
		c.site(&cut.Site)
		number(c, shapes, &cut.Most, maxMembers-1, "a cut's limit")
		c.amount(&cut.Mu)
		for k := range list(c, &cut.Customers, &c.pools.indices, maxMembers, "the length of a cut") {
			index(c, names, &cut.Customers[k], c.limits.Customers, "a cut's customer")
		}
	}
}

// cuts is [list] for any sort of cut. Each has an amount, so no memory is taken for more than the block holds.
func cuts[T any](c *coder, items *[]T, pool *[]T) []T {
	most := min(maxCutsPerCustomer*c.limits.Customers-len(*pool), len(c.columns[amounts]))
	return list(c, items, pool, most, "the number of cuts")
}

func (c *coder) branches(branches *[]Branch) {
	for k := range list(c, branches, &c.pools.branches, c.limits.Sites, "the number of branches") {
		index(c, paths, &(*branches)[k], 2*c.limits.Sites, "a branch")
	}
}

func (c *coder) exponent(x *int) {
	wide := int64(*x)
	c.signed(shapes, &wide)
	if wide < -MaxExponent || wide > MaxExponent {
		c.refuse(fmt.Errorf("the exponent %d is beyond ±%d", wide, MaxExponent))
	}
	*x = int(wide)
}

func (c *coder) site(x *int32)   { index(c, names, x, c.limits.Sites, "a site") }
func (c *coder) amount(x *int64) { number(c, amounts, x, math.MaxInt64, "a multiplier") }

// trailer passes the body of a trailer.
func (c *coder) trailer(t *Trailer) {
	c.real(&t.Claim)
	if c.reading {
		t.HasPlan = c.size() > 0
	}
	if t.HasPlan {
		for k := range list(c, &t.Open, new([]int), c.limits.Sites, "the number of open sites") {
			index(c, shapes, &t.Open[k], c.limits.Sites, "site")
		}
	}
	if math.IsNaN(t.Claim) {
		c.refuse(errors.New("the claim is not a number"))
	}
}

// merge passes the body of a merge, whose GroupOf must have its length.
func (c *coder) merge(m *Merge) {
	for j := range m.GroupOf {
		index(c, shapes, &m.GroupOf[j], m.Groups+1, "a customer's group")
		m.Groups = max(m.Groups, int(m.GroupOf[j])+1)
	}
}
