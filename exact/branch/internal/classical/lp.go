package classical

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/classical/simplex"
	"uflh/exact/branch/internal/problem"
)

// whole is how near to 0 or 1 an opening counts as that.
const whole = 1e-5

// lp is a node's LP in the simplex solver.
type lp struct {
	simplex.Solver
	job     ascent.Job
	history history
	mark    simplex.Mark // to come back to after a trial
}

// memo is what a node whose LP has been worked on hands down to its children.
type memo struct {
	start   simplex.Start
	history history
}

// load takes on a job's node, from its dual values and what is left of its memo's basis.
func (l *lp) load(job ascent.Job) {
	nd := job.Node
	from, inherited := job.State.Memo.(memo)
	if !inherited {
		from.history = make(history, nd.ID(nd.Sites()-1)+1)
	}
	l.job, l.history = job, from.history
	l.Load(nd, &job.State.Multipliers, from.start)
}

// cutoff is the job's, with room for the margin of a certified bound.
func (l *lp) cutoff() float64 {
	cutoff := l.job.Cutoff()
	return cutoff + 1e-10*(math.Abs(cutoff)+math.Abs(l.job.Node.Base())+1) - l.job.Node.Base()
}

// solve goes on until the LP is solved or cut off, its Work has reached an amount, or the solve ends.
func (l *lp) solve(cutoff float64, until int64) simplex.Status {
	const stepsAtOnce = 16
	for {
		if status := l.Solve(cutoff, stepsAtOnce); status != simplex.Unfinished || l.Work >= until || l.job.Stopped() {
			return status
		}
	}
}

// try fixes a site, and solves again.
func (l *lp) try(site int, open, cutoff float64, until int64) simplex.Status {
	l.Fix(site, open)
	return l.solve(cutoff, until)
}

// store leaves the vertex in the job's state. The openings mean something only at the optimum.
func (l *lp) store(status simplex.Status) {
	state := l.job.State
	state.Prices.Rows[0] = l.Rho()
	for j := range state.Values {
		state.Values[j] = l.Value(j)
	}
	l.job.AskForLonger(l.AtFallback)
	if status != simplex.CutOff {
		state.Memo = memo{l.Save(), l.history}
	}
	if status == simplex.Optimal {
		for i := range state.RelaxedY {
			state.RelaxedY[i] = float32(l.Open(i))
		}
	}
}

// heldBack reports whether the stored optimum leaves a short row to its fallback.
func (l *lp) heldBack() bool {
	return slices.ContainsFunc(l.job.State.Lengthen, func(j int32) bool { return l.Served(int(j)) < 1-whole })
}

// fractional yields the sites that are neither open nor closed.
func (l *lp) fractional(yield func(site int) bool) {
	for i := range l.job.Node.Sites() {
		if y := l.Open(i); y > whole && y < 1-whole && !yield(i) {
			return
		}
	}
}

// offerIfWhole offers the plan of an optimum that has no fractional site, and reports that.
func (l *lp) offerIfWhole() bool {
	var open []int
	for i := range l.job.Node.Sites() {
		if y := l.Open(i); y >= 1-whole {
			open = append(open, i)
		} else if y > whole {
			return false
		}
	}
	l.job.Offer(open)
	return true
}

// readsInNode is the most work on one LP, as a multiple of its size.
const readsInNode = 5000

// size is about the work of reading a node once.
func size(nd *problem.Node) int64 { return int64(nd.Entries() + 8*nd.Rows() + 4*nd.Sites()) }
