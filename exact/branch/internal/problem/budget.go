package problem

// A budget that pays for 5.9 of the cheapest sites lets the relaxation open that many, where a
// plan can open only 5. So each budget also limits the number open: a cardinality cut.

import (
	"cmp"
	"slices"

	"uflh/instance"
)

// budget is a rule that limits a sum of positive amounts over most of the sites.
type budget struct {
	rule     int
	amounts  []int64 // by the instance's site
	cheapest []int32 // the instance's sites, by rising amount
}

func budgetsOf(in *instance.Instance) (budgets []budget) {
	const most = 8
	rules, sites := in.RuleSet(), in.Sites()
	for k, row := range rules.Rows() {
		if k == 0 || len(budgets) == most || 2*len(row.Sites) <= sites || slices.Min(row.Amounts) < 0 {
			continue
		}
		b := budget{rule: k, amounts: make([]int64, sites), cheapest: slices.Clone(rules.Rows()[0].Sites)}
		for t, id := range row.Sites {
			b.amounts[id] = row.Amounts[t]
		}
		slices.SortFunc(b.cheapest, func(x, y int32) int { return cmp.Compare(b.amounts[x], b.amounts[y]) })
		budgets = append(budgets, b)
	}
	return budgets
}

// limitByBudgets lowers the number of sites that may yet open to what each budget can pay for. It
// returns false where that is fewer than must open.
func (nd *Node) limitByBudgets(budgets []budget) bool {
	for _, b := range budgets {
		count, left := int64(0), nd.left.Max[b.rule]
		for _, id := range b.cheapest {
			if nd.states[id] != Undecided {
				continue
			}
			if b.amounts[id] > left {
				break
			}
			count, left = count+1, left-b.amounts[id]
		}
		nd.left.Max[0] = min(nd.left.Max[0], count)
	}
	return nd.left.Min[0] <= nd.left.Max[0]
}
