package problem

import "uflh/internal/trace"

// Describe fills in a leaf with a node, its multipliers and the bound that they give.
// The leaf lasts until the certifier or the node is next used.
func (c *Certifier) Describe(leaf *trace.Leaf, nd *Node, m *Multipliers) {
	leaf.Bound, leaf.Base = c.Bound(nd, m), nd.base.Float()
	leaf.Sites, leaf.Fixed, leaf.MinOpen, leaf.MaxOpen, leaf.Rho = nd.ids, nd.fixed, nd.minOpen, nd.maxOpen, m.Rho
	leaf.Rows, leaf.Value, leaf.Site, leaf.Cost = nd.rows, c.least, nd.site, nd.cost
	if leaf.Lambda, leaf.Cuts = nil, leaf.Cuts[:0]; nd.classical {
		return
	}
	leaf.Lambda = m.Lambda
	for k := range m.Cuts {
		if cut := &m.Cuts[k]; cut.counts(nd) {
			leaf.Cuts = append(leaf.Cuts, trace.Cut{
				Chooser: cut.chooser, Cover: cut.cover, ChooserMask: cut.chooserMask, CoverMask: cut.coverMask, Mu: float64(cut.Mu),
			})
		}
	}
}
