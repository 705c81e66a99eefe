package tree

import (
	"cmp"
	"slices"

	"uflh/exact/branch/internal/smooth"
)

// tie is the first two open sites on a customer's list. Where it has fewer, they are the same.
type tie struct{ first, second int32 }

// neighbourly orders the customers so that a run of them has few sites on its lists. It
// grows one patch of open sites after another, each time taking the site that has most
// ties to the patch.
func neighbourly(ties []tie, sites int) []int32 {
	served := make([][]int32, sites)
	for j, t := range ties {
		served[t.first] = append(served[t.first], int32(j))
	}
	order, pull := make([]int32, 0, len(ties)), make([]int32, sites)
	var border []int32 // the sites with a pull, whose customers are yet to come
	for fresh, began := int32(0), 0; len(order) < len(ties); {
		for len(served[fresh]) == 0 {
			fresh++
		}
		site := fresh
		if len(border) > 0 {
			site = slices.MaxFunc(border, func(a, b int32) int { return cmp.Compare(pull[a], pull[b]) })
			border = slices.DeleteFunc(border, func(i int32) bool { return i == site })
		}
		if len(order)-began >= smooth.ShardRows { // the next patch begins beside this one
			for _, i := range border {
				pull[i] = 0
			}
			border, began = border[:0], len(order)
		}
		customers := served[site]
		slices.SortStableFunc(customers, func(a, b int32) int { return cmp.Compare(ties[a].second, ties[b].second) })
		order, served[site] = append(order, customers...), nil
		for _, j := range customers {
			if i := ties[j].second; len(served[i]) > 0 {
				pull[i]++
				if pull[i] == 1 {
					border = append(border, i)
				}
			}
		}
	}
	return order
}
