package problem

import "uflh/exact/branch/internal/buffer"

// RuleCut is an inequality that follows from a rule, and that the rule's own price cannot enforce:
//
//	sign × Σ_spans x + weight × Σ_sites y ≤ limit
//
// Only a [Catchment] and [Node.AddGroupCut] make one, so every cut is valid.
type RuleCut struct {
	Mu float64 // the multiplier; counted where above 0

	node   uint32 // the serial of the node whose rows these are
	source int32  // the instance's number of the site whose load it limits, or the rule of its group
	most   int32  // of the customers that go to that site; 0 for a group
	spans  []Span
	sites  []int32
}

// Span is some entries of a row, by rank. The rank after the last is the fallback's.
type Span struct{ Row, From, To int32 }

// RuleCuts holds a node's rule cuts, and the memory of their terms.
type RuleCuts struct {
	List  []RuleCut
	spans []Span
	sites []int32
}

// Spans returns the entries in the cut.
func (c *RuleCut) Spans() View[Span] { return View[Span]{c.spans} }

// Sites returns the undecided sites in the cut.
func (c *RuleCut) Sites() View[int32] { return View[int32]{c.sites} }

// Coefficients returns the numbers of the inequality.
func (c *RuleCut) Coefficients() (sign, weight, limit float64) {
	switch {
	case c.most == 0:
		return -1, 1, 0
	case len(c.sites) == 0: // its site is open
		return 1, 0, float64(c.most)
	}
	return 1, -float64(c.most), 0
}

// Hash returns a number that equal cuts of a node share.
func (c *RuleCut) Hash() uint64 {
	const odd = 0x9e3779b97f4a7c15
	hash := uint64(c.source)<<8 | uint64(c.most)
	for _, s := range c.spans {
		term := (uint64(s.Row)<<32 | uint64(s.To)) * odd
		hash += (term ^ term>>29) * odd
	}
	return hash
}

// counts reports whether a cut has a part in a node's bound.
func (c *RuleCut) counts(nd *Node) bool { return c.Mu > 0 && c.node == nd.serial }

func (cs *RuleCuts) reset() { cs.List, cs.spans, cs.sites = cs.List[:0], cs.spans[:0], cs.sites[:0] }

// finish adds a cut whose terms have been appended since there were so many spans and sites.
func (cs *RuleCuts) finish(c RuleCut, spans, sites int) {
	c.spans, c.sites = cs.spans[spans:], cs.sites[sites:]
	cs.List = append(cs.List, c)
}

// charge adds the cuts' multipliers to amounts by entry, and returns the size of what they can add to a plan's.
func (cs *RuleCuts) charge(nd *Node, byEntry []float64) (size float64) {
	for k := range cs.List {
		c := &cs.List[k]
		if !c.counts(nd) {
			continue
		}
		sign, _, _ := c.Coefficients()
		for _, s := range c.spans {
			entries := byEntry[nd.rows[s.Row].Start:][s.From:s.To]
			for e := range entries {
				entries[e] += sign * c.Mu
			}
			size += c.Mu
		}
	}
	return size
}

// inheritRuleCuts gives the child those of its parent's cuts that have weight and can still bind.
// A cut stays valid without any one of its sites, and a cut on a load without any of its customers.
func (b *Builder) inheritRuleCuts(to, from *RuleCuts, child, parent *Node) {
	to.reset()
	to.spans, to.sites = buffer.Resize(to.spans, len(from.spans))[:0], buffer.Resize(to.sites, len(from.sites))[:0]
	for k := range from.List {
		c := &from.List[k]
		if !c.counts(parent) || c.most > 0 && child.states[c.source] == Closed {
			continue
		}
		spans, sites := len(to.spans), len(to.sites)
		for _, s := range c.spans {
			heir, ok := b.inheritSpan(parent, s, c.most > 0)
			if ok && (c.most == 0 || child.Server(int(heir.Row), heir.From) == c.source) {
				to.spans = append(to.spans, heir)
			}
		}
		for _, i := range c.sites {
			if b.number[i] >= 0 {
				to.sites = append(to.sites, b.number[i])
			}
		}
		if len(to.spans)-spans > int(c.most) && (c.most > 0 || len(to.sites)-sites > 1) {
			to.finish(RuleCut{Mu: c.Mu, node: child.serial, source: c.source, most: c.most}, spans, sites)
		} else {
			to.spans, to.sites = to.spans[:spans], to.sites[:sites]
		}
	}
}

// inheritSpan returns a parent's span in the child: a single choice, which may have become the
// fallback, or else the head of a list. It returns false where the row no longer gets past it.
func (b *Builder) inheritSpan(parent *Node, s Span, single bool) (Span, bool) {
	kept, before := &b.kept[s.Row], s.To
	if single {
		before = s.From
	}
	if kept.row < 0 || before > kept.length {
		return Span{}, false
	}
	rank := b.undecidedAmong(parent.site[parent.rows[s.Row].Start:][:before], kept.entries)
	if single {
		return Span{kept.row, rank, rank + 1}, true
	}
	return Span{kept.row, 0, rank}, true
}
