package branch

// closeTwins returns decisions that keep only the cheapest of any sites which stand
// side by side, at equal costs, on every list that holds one of them. Such sites
// are interchangeable, and each would double the number of optimal plans to rule
// out. It returns nil where there are none, or where a minimum may need them all.
func closeTwins(nd *node) []decision {
	const unseen, none = -2, -1
	if nd.minOpen > 1 {
		return nil
	}
	behind, lists := make([]int32, len(nd.ids)), make([]int32, len(nd.ids))
	for i := range behind {
		behind[i] = unseen
	}
	for _, r := range nd.rows {
		for e := r.start; e < r.end(); e++ {
			i, before := nd.site[e], int32(none)
			if e > r.start && nd.cost[e-1] == nd.cost[e] {
				before = nd.site[e-1]
			}
			if lists[i]++; behind[i] == unseen {
				behind[i] = before
			} else if behind[i] != before {
				behind[i] = none
			}
		}
	}
	// Of two neighbours the dearer is closed, so a cheapest one of any run remains.
	var decisions []decision
	for i, twin := range behind {
		if twin < 0 || lists[twin] != lists[i] {
			continue
		}
		if decisions == nil {
			decisions = make([]decision, len(nd.ids))
		}
		if nd.fixed[i] < nd.fixed[twin] {
			decisions[twin] = closed
		} else {
			decisions[i] = closed
		}
	}
	return decisions
}
