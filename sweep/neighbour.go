package sweep

import (
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// withOneMore returns a plan's sites, and the free one that costs least to add if
// there is any. On a large instance it judges that by a sample of the customers.
func withOneMore(in *instance.Instance, plan *eval.Plan) []int {
	const mostRead = 500_000 // list entries, about
	stride := 1 + in.Entries()/(len(plan.Open)+1)/mostRead
	isOpen, change := make([]bool, in.Sites()), make([]float64, in.Sites())
	for _, i := range plan.Open {
		isOpen[i] = true
	}
	open := in.Among(isOpen)
	for j := 0; j < in.Customers(); j += stride {
		site, paid := open.First(j)
		if site < 0 {
			paid = in.UnservedCost(j)
		}
		for i, cost := range in.Choices(j) {
			if isOpen[i] {
				break
			}
			change[i] += float64(stride) * (cost - paid)
		}
	}
	best := -1
	for i := range change {
		change[i] += in.Site(i).FixedCost
		if !isOpen[i] && in.Site(i).State == instance.Free && (best < 0 || change[i] < change[best]) {
			best = i
		}
	}
	if best < 0 {
		return plan.Open
	}
	return append(slices.Clone(plan.Open), best)
}
