package problem

// A group is a rule that lets at most one of some sites open, such as the prices of one product.
// It strengthens Model 2's (15). If any site in the head H of a customer's list is open, the
// customer stays within H. As at most one of a group G is open,
//
//	Σ_{i in G and H} y_i ≤ Σ_{i in H} x_i

import (
	"slices"

	"uflh/instance"
)

// groupsOf returns, by site, the first of the rules' rows that is a group and holds it, or -1.
// It returns nil where there is no group.
func groupsOf(in *instance.Instance) (group []int32) {
	for k, row := range slices.Backward(in.RuleSet().Rows()) {
		counts := len(row.Sites) > 1 && slices.Min(row.Amounts) == 1 && slices.Max(row.Amounts) == 1
		if k == 0 || row.Max != 1 || !counts {
			continue
		}
		if group == nil {
			group = slices.Repeat([]int32{-1}, in.Sites())
		}
		for _, id := range row.Sites {
			group[id] = int32(k)
		}
	}
	return group
}

// Grouped reports whether any rule is a group.
func (nd *Node) Grouped() bool { return nd.group != nil }

// Group returns the rule of a site's group, or -1, in a node that is [Node.Grouped].
func (nd *Node) Group(site int32) int32 { return nd.group[nd.ids[site]] }

// AddGroupCut adds the cut for row j's head up to an entry, and the group of that entry's site.
func (nd *Node) AddGroupCut(to *RuleCuts, j int, last int32) {
	head := nd.site[nd.rows[j].Start:][:nd.rows[j].Head][: last+1 : nd.rows[j].Head]
	rule, spans, sites := nd.Group(head[last]), len(to.spans), len(to.sites)
	if rule < 0 {
		panic("problem: the site is in no group")
	}
	for _, i := range head {
		if nd.Group(i) == rule {
			to.sites = append(to.sites, i)
		}
	}
	to.spans = append(to.spans, Span{int32(j), 0, last + 1})
	to.finish(RuleCut{node: nd.serial, source: rule}, spans, sites)
}
