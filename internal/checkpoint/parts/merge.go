package parts

import (
	"fmt"
	"math"
	"slices"

	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/frontier"
)

// Merge returns a run that judges all that the parts have saved, and the parts that are
// not finished. With proof, its log holds the records of them all. It writes nothing.
func (f *Folder) Merge(proof bool) (r *checkpoint.Run, missing []int, err error) {
	if proof && !f.Proof {
		return nil, nil, fmt.Errorf("%s was split without a proof, so its parts have recorded none", f.dir)
	}
	all := f.Base
	all.Open, all.Records = nil, slices.Clone(all.Records)
	plans, roots := [][]int{all.Plan, f.board().better()}, stored.Bound(math.Inf(-1))
	for part := 1; part <= f.Count(); part++ {
		state, finished, err := f.state(part)
		if err != nil {
			return nil, nil, err
		}
		if !finished {
			missing = append(missing, part)
		}
		all.Open, all.Records = append(all.Open, state.Open...), append(all.Records, state.Records...)
		all.Nodes, all.Work, plans = all.Nodes+state.Nodes, all.Work+state.Work, append(plans, state.Plan)
		all.Pruned, roots = min(all.Pruned, state.Pruned), max(roots, state.Bound)
		all.NextTree = max(all.NextTree, state.NextTree)
	}
	// In a proof, one part's core lowers the bounds of the parts after it to its pruned bound.
	all.Bound = max(all.Bound, min(roots, all.Pruned))
	all.Plan, _ = stored.Cheapest(f.in, plans...)
	r, err = checkpoint.NewRun(frontier.Judge, all, checkpoint.Aim{Proof: proof}, f.path(recordsFolder), nil)
	return r, missing, f.inSplit(err)
}
