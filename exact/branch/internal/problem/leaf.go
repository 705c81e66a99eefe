package problem

import "uflh/internal/trace"

// Describe fills in a leaf with a node, its multipliers and the bound that they give.
// The leaf lasts until the certifier or the node is next used.
func (c *Certifier) Describe(leaf *trace.Leaf, nd *Node, m *Multipliers) {
	leaf.Bound, leaf.BaseSize = c.Bound(nd, m), nd.base.Magnitude()
	leaf.Prices, leaf.Base, leaf.Sites = m.Prices, nd.base.Float()+c.constant, nd.ids
	for i, fixed := range nd.fixed {
		c.charges[i] += fixed
	}
	leaf.Fixed, leaf.Rows, leaf.Value, leaf.Site, leaf.Cost = c.charges, nd.rows, c.least, nd.site, c.cost
	leaf.Lambda, leaf.Cuts = nil, leaf.Cuts[:0]
	m.RuleCuts.describe(leaf, nd)
	if nd.classical {
		return
	}
	leaf.Lambda = m.Lambda
	for k := range m.Cuts {
		if cut := &m.Cuts[k]; cut.counts(nd) {
			leaf.Cuts = append(leaf.Cuts, trace.Cut{
				Chooser: cut.chooser, Cover: cut.cover,
				ChooserMask: cut.chooserMask, CoverMask: cut.coverMask, Mu: float64(cut.Mu),
			})
		}
	}
}

// describe gives a leaf the cuts that count.
func (cs *RuleCuts) describe(leaf *trace.Leaf, nd *Node) {
	leaf.LoadCuts, leaf.GroupCuts = nil, nil
	for k := range cs.List {
		switch c := &cs.List[k]; {
		case !c.counts(nd):
		case c.most == 0:
			cut := trace.GroupCut{Row: c.spans[0].Row, Length: c.spans[0].To, Rule: c.source, Mu: c.Mu}
			leaf.GroupCuts = append(leaf.GroupCuts, cut)
		default:
			rows := make([]int32, len(c.spans))
			for n, s := range c.spans {
				rows[n] = s.Row
			}
			leaf.LoadCuts = append(leaf.LoadCuts, trace.LoadCut{Site: c.source, Most: c.most, Rows: rows, Mu: c.Mu})
		}
	}
}
