package problem

// A budget that pays for 5.9 of the cheapest sites lets the relaxation open that many, where a
// plan can open only 5. So each budget also limits the number open: a cardinality cut.

import "slices"

// limitByBudgets lowers the number of sites that may yet open to what each budget can pay for. A budget is a
// rule on a sum of positive amounts over most of the sites. It returns false where that is fewer than must open.
func (b *Builder) limitByBudgets(nd *Node) bool {
	for k, row := range nd.Rules().Rows() {
		if k == 0 || 2*len(row.Sites) <= len(nd.states) || slices.Min(row.Amounts) < 0 {
			continue
		}
		b.amounts = b.amounts[:0]
		for t, id := range row.Sites {
			if nd.states[id] == Undecided {
				b.amounts = append(b.amounts, row.Amounts[t])
			}
		}
		slices.Sort(b.amounts)
		unpaid := b.amounts
		for left := nd.left.Max[k]; len(unpaid) > 0 && unpaid[0] <= left; {
			left, unpaid = left-unpaid[0], unpaid[1:]
		}
		nd.left.Max[0] = min(nd.left.Max[0], int64(len(nd.ids)-len(unpaid)))
	}
	return nd.left.Min[0] <= nd.left.Max[0]
}
