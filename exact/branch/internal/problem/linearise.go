package problem

// Whatever a customer prefers, it pays at least the cost of its cheapest open site. So for any
// value v_j up to its unserved cost, it pays at least
//
//	v_j − Σ_{i open} max(0, v_j − c_ij)
//
// That is linear in the open sites, so it takes no lists to hold: only one sum for each site.

import (
	"context"
	"math"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/parallel"
)

// Linearised returns a root, with some sites closed, in which those estimates stand for the
// customers. It has no rows, and no plan costs more in it than in truth. It serves to bound and to
// reduce, and is never [Node.Solved]. It is nil where no plan is left, or the context has ended.
func (b *Builder) Linearised(ctx context.Context, p Problem, closed []int32, values []float64, threads int) *Node {
	root := b.emptyRoot(p, closed)
	if root == nil || len(values) != p.in.Customers() {
		return nil
	}
	root.linearised = true
	totals, savings := make([]exactsum.Pair, threads), make([][]float64, threads)
	parallel.Split(len(values), threads, func(k, from, to int) {
		totals[k], savings[k] = root.addUpSavings(ctx, values, from, to)
	})
	if ctx.Err() != nil {
		return nil
	}
	grow := 1 + float64(len(values)+8)*ulp // for the rounding of the sums, which have no negative term
	for k := range threads {
		root.base.Merge(totals[k])
		for i, id := range root.ids {
			root.fixed[i] = math.Nextafter(root.fixed[i]-savings[k][id]*grow, math.Inf(-1))
		}
	}
	return root
}

// addUpSavings returns the sum of the values of a range of customers and, by the instance's site,
// what they would save there. No value counts for more than the cost of an opened site.
func (nd *Node) addUpSavings(ctx context.Context, values []float64, from, to int) (exactsum.Pair, []float64) {
	var total exactsum.Pair
	var list instance.ShortList
	savings := make([]float64, len(nd.states))
	for j := from; j < to && (j%64 != 0 || ctx.Err() == nil); j++ {
		value := min(values[j], nd.in.UnservedCost(j))
		nd.lists.Shorten(&list, j, 0, value)
		for k, id := range list.Sites {
			if nd.states[id] == Opened {
				value = min(value, list.Costs[k])
			}
		}
		for k, id := range list.Sites {
			savings[id] += max(0, value-list.Costs[k])
		}
		total.Add(value)
	}
	return total, savings
}
