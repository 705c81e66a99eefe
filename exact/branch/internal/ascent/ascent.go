// Package ascent is what the tree asks of a method that looks for good multipliers.
//
// Nothing that a [Method] does is trusted. It can only read a node, and the tree
// certifies its multipliers and recounts its plans. A fault in one costs time.
package ascent

import (
	"uflh/exact/branch/internal/problem"
)

// Method works for one goroutine, on one node at a time.
type Method interface {
	// Stage makes one stage of the work on the root, short enough for a report of
	// progress. The first call begins from no multipliers, unless the job is Screened. Between calls, the tree may
	// lengthen the root's rows and, unless the last phase was Rising, reduce it.
	Stage(job Job) Phase
	// Ascend brings the bound of a node below the root as near to the cutoff as is
	// worth the time, from the multipliers that it has inherited.
	Ascend(job Job)
	// Branch returns one or more of the undecided sites. It follows an Ascend on the same job.
	// Each site makes a child that opens it and closes those before it, and one more closes all.
	// That one is explored last, and the last site's first. The sites last until the next call.
	Branch(job Job, decisions problem.View[problem.Decision]) []int
}

// Phase says how far the work on the root has come.
type Phase int

// The phases.
const (
	Rising     Phase = iota // the bound is still short of the LP bound
	Converging              // it is near: a time to look for plans and to reduce, before further stages
	Finished                // no further stage would pay, unless the root or the cutoff changes
)

// Job is a node to work on. It has at least one row, unless the method is [Rowless].
type Job struct {
	Node  *problem.Node
	State *State
	Host

	Inherited float64 // the bound so far
	Distant   bool    // the multipliers come from the root, not from the parent
	Threads   int     // how many may be used
	Screened  bool    // at the root: its first multipliers were already good
	Thorough  bool    // at the root: the LP bound itself is wanted, without cuts
}

// AskForLonger names the node's short rows that are wanted longer, in [State.Lengthen].
func (job Job) AskForLonger(wanted func(row int) bool) {
	job.State.Lengthen = job.State.Lengthen[:0]
	for j := range job.Node.Rows() {
		if job.Node.Short(j) && wanted(j) {
			job.State.Lengthen = append(job.State.Lengthen, int32(j))
		}
	}
}

// Host is the tree's side of a job. All but Certify are safe from any goroutine.
type Host interface {
	// Cutoff returns the bound that is enough. It falls as better plans are found, and is
	// far above every plan while there is none.
	Cutoff() float64
	// Stopped reports whether the solve has ended. It is cheap.
	Stopped() bool
	// Certify returns the true bound of the state's multipliers. Once that reaches
	// the cutoff, the method should return and leave them as they are.
	Certify() float64
	// Offer tries the plan that opens these of the node's sites, and those that it has
	// opened already. It need not be feasible, and costs a recount of the whole instance.
	Offer(sites []int)
}
