package tree

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/internal/trace"
)

// visit is a worker's stay at one node of a tree. It is the [ascent.Host] of the work there, and
// in a proof it records whatever is ruled out.
type visit struct {
	*worker
	tree *tree
	path []trace.Branch // from the root; in a proof, with the sites that rules and bounds have fixed
	at   *snapshot      // held; nil where no plan is feasible

	dualValues []float64 // by customer, where the node is linearised: see [trace.Leaf.ListFree]
	certified  float64   // by the last call of Certify
}

// job begins the dual ascent.
func (v *visit) job(inherited float64) ascent.Job {
	v.certified = math.Inf(-1)
	return ascent.Job{
		Node: v.at.node, State: &v.at.state, Host: v,
		Inherited: inherited, Threads: v.Threads / len(v.workers),
	}
}

func (v *visit) method() ascent.Method {
	switch {
	case v.at.node.Rows() == 0:
		return &v.rowless
	case v.at.node.Classical():
		return &v.classical
	}
	return &v.smooth
}

// treeCutoff returns the bound from which this tree may prune: the best plan's cutoff, or a pass's lower one.
func (v *visit) treeCutoff() float64 { return min(v.tree.limit, v.bestCutoff()) }

// Cutoff returns what the ascent aims for: the tree's cutoff, raised by what a proof's rounding may lose.
func (v *visit) Cutoff() float64 { return v.treeCutoff() + v.margin(v.treeCutoff()) }

func (v *visit) margin(bound float64) float64 {
	if v.Tracer == nil || math.IsInf(bound, 0) {
		return 0
	}
	return v.Tracer.Margin(math.Abs(bound))
}

func (v *visit) Certify() float64 {
	v.certified = v.certifier.Bound(v.at.node, &v.at.state.Multipliers)
	return v.certified
}

// Offer takes sites by the node's numbers, where [solve.offer] takes the instance's.
func (v *visit) Offer(sites []int) {
	_ = v.offer(v.at.node.Plan(sites)) // it need not be feasible
}

// round tries the plan that opens the sites which the relaxation more than half opens.
func (v *visit) round() {
	var open []int
	for i, y := range v.at.state.RelaxedY {
		if y > 0.5 {
			open = append(open, i)
		}
	}
	v.Offer(open)
}

// narrow puts a part of the node in its place.
func (v *visit) narrow(part problem.Restriction) {
	parent := v.at
	v.at = v.build(parent, part)
	v.release(parent)
	v.follow(v.builder.Forced())
}

// reduce returns what the node's multipliers leave of it. In a proof the sites that they fix take
// a record, and lengthen the path.
func (v *visit) reduce() problem.Reduction {
	r := v.certifier.Reduce(v.at.node, &v.at.state.Multipliers, v.Cutoff())
	switch {
	case v.Tracer == nil || r.Empty:
	case r.Small():
		r.Rest, r.Pruned = v.at.node.All(), math.Inf(1)
	default:
		r.Pruned = v.record(r.Fixed, r.Pruned)
		v.path = slices.Concat(v.path, r.Fixed)
	}
	return r
}

// follow lengthens the path in a proof by decisions that the rules force, and records that no plan
// goes against them. It stops at the first of them that the path contradicts.
func (v *visit) follow(forced []trace.Branch) {
	if v.Tracer == nil {
		return
	}
	for _, branch := range forced {
		against := trace.Branch{Site: branch.Site, Open: !branch.Open}
		if slices.Contains(v.path, against) {
			return
		}
		if !slices.Contains(v.path, branch) {
			barred := visit{worker: v.worker, tree: v.tree, path: append(slices.Clip(v.path), against)}
			barred.prune(math.Inf(1))
			v.path = append(barred.path[:len(v.path)], branch)
		}
	}
}

// prune ends the subtree, which has a bound: by the multipliers of its node or, with no
// node, for want of a feasible plan. It returns the bound that may be counted on.
func (v *visit) prune(bound float64) float64 { return v.record(nil, bound) }

// establishAsLeaf ends a tree whose only leaf is the root, with a bound that may be short of the cutoff.
func (v *visit) establishAsLeaf(bound float64) {
	recorded := v.record(nil, bound)
	v.establish(recorded, true)
}

// record writes a leaf, if a proof is kept, and returns the bound that it supports. The leaf is of
// the plans that go against some fixed sites, or of all if there are none.
func (v *visit) record(fixed []trace.Branch, bound float64) float64 {
	if v.Tracer == nil || v.tree.number < 0 {
		return bound
	}
	v.recorder.Leaf(v.describe(fixed, bound))
	return v.leaf.Needed
}

// describe returns the record of those plans, which lasts until the next.
func (v *visit) describe(fixed []trace.Branch, bound float64) *trace.Leaf {
	v.leaf = trace.Leaf{
		Tree: v.tree.number, Path: v.path, Implied: fixed, ListFree: v.dualValues,
		Bound: math.Inf(1), Needed: min(bound, v.treeCutoff()), Cuts: v.leaf.Cuts[:0],
	}
	if v.at != nil {
		v.certifier.Describe(&v.leaf, v.at.node, &v.at.state.Multipliers)
	}
	if len(fixed) > 0 {
		v.leaf.Bound, v.leaf.Rise = bound, bound-v.leaf.Bound
	}
	return &v.leaf
}
