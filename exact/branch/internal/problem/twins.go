package problem

import (
	"slices"

	"uflh/instance"
)

// Twins returns free sites that some optimal plan does without. Sites which stand
// side by side, at equal costs, on every list that holds one of them are
// interchangeable, and each would double the number of optimal plans to rule out.
// Only the cheapest is needed, unless a minimum may need them all, or a rule tells them apart.
//
// The answer depends on the instance alone, so that runs which share a tree agree.
// It is empty where finding out would take more than mostRead entries.
func Twins(in *instance.Instance) (spare []int32) {
	const unseen, none, mostRead = -2, -1, 1 << 23
	states, forced := in.RuleSet().States(), 0
	behind, lists := slices.Repeat([]int32{none}, in.Sites()), make([]int32, in.Sites())
	hopeful := 0 // sites that may yet have a twin before them
	for i := range states {
		switch states[i] {
		case instance.Free:
			behind[i] = unseen
			hopeful++
		case instance.ForcedOpen:
			forced++
		case instance.ForcedClosed:
		}
	}
	if least, _ := in.RuleSet().Size(); least > forced+1 || !in.RuleSet().CountsOnly() {
		return nil
	}
	for j, read := 0, 0; j < in.Customers() && hopeful > 0; j++ {
		read += in.ListLength(j)
		if read > mostRead {
			return nil
		}
		sites, costs := in.List(j)
		last := -1 // the free entry before
		for k, i := range sites {
			if states[i] == instance.ForcedOpen {
				break
			} else if states[i] == instance.ForcedClosed {
				continue
			}
			before := int32(none)
			if last >= 0 && costs[last] == costs[k] {
				before = sites[last]
			}
			if behind[i] != unseen && behind[i] != before {
				before = none
			}
			if before == none && behind[i] != none {
				hopeful--
			}
			behind[i], last = before, k
			lists[i]++
		}
	}
	// Of two neighbours the dearer is spare, so a cheapest one of any run remains.
	for i, twin := range behind {
		switch {
		case twin < 0 || lists[twin] != lists[i]:
		case in.Site(i).FixedCost < in.Site(int(twin)).FixedCost:
			spare = append(spare, twin)
		default:
			spare = append(spare, int32(i))
		}
	}
	return spare
}
