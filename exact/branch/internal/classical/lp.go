package classical

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/buffer"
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

	start simplex.Start
	fixed []float64
	sites []int32
	costs []float64
}

// memo is the vertex at which a node's LP was left. A child has some of its
// parent's customers and sites, in the same order.
type memo struct {
	simplex.Start
	customers, sites []int32
	history          history
}

// load takes on a job's node, from its dual values and what is left of its memo's basis.
func (l *lp) load(job ascent.Job) {
	l.job = job
	nd, start := job.Node, &l.start
	start.Customers, start.Sites = buffer.Zeroed(start.Customers, nd.Rows()), buffer.Zeroed(start.Sites, nd.Sites())
	start.Limits = simplex.RowStart{}
	if from, ok := job.State.Memo.(*memo); ok {
		start.Limits, l.history = from.Limits, from.history
		inherit(start.Customers, l.customer, from.Customers, from.customers)
		inherit(start.Sites, nd.ID, from.Sites, from.sites)
	} else {
		l.history = make(history, nd.ID(nd.Sites()-1)+1)
	}
	for j, value := range job.State.Values {
		start.Customers[j].Value = value
	}
	start.Limits.Value = -job.State.Prices.Rows[0]
	l.fixed = nd.Fixed().AppendTo(l.fixed[:0])
	p := simplex.Problem{Fixed: l.fixed, Customers: nd.Rows(), List: l.list}
	p.MinOpen, p.MaxOpen = nd.Limits()
	l.Load(p, start, l.customer, nd.ID)
}

// inherit copies the items whose names are still there.
func inherit[T any](to []T, name func(int) int32, from []T, names []int32) {
	for k, next := 0, 0; k < len(from) && next < len(to); k++ {
		if names[k] == name(next) {
			to[next] = from[k]
			next++
		}
	}
}

func (l *lp) customer(j int) int32 { return l.job.Node.Row(j).Customer }

func (l *lp) list(j int) (sites []int32, costs []float64, fallback float64) {
	siteView, costView := l.job.Node.List(j)
	l.sites, l.costs = siteView.AppendTo(l.sites[:0]), costView.AppendTo(l.costs[:0])
	return l.sites, l.costs, l.job.Node.Fallback(j)
}

// cutoff is the job's, with room for the margin of a certified bound.
func (l *lp) cutoff() float64 {
	cutoff := l.job.Cutoff()
	return cutoff + 1e-10*(math.Abs(cutoff)+math.Abs(l.job.Node.Base())+1) - l.job.Node.Base()
}

// solve goes on until the LP is solved or cut off, some work is done, or the solve ends.
func (l *lp) solve(work int64) simplex.Status { return l.solveTo(l.cutoff(), work) }

func (l *lp) solveTo(cutoff float64, work int64) simplex.Status {
	const stepsAtOnce = 16
	for until := l.Work + work; ; {
		if status := l.Solve(cutoff, stepsAtOnce); status != simplex.Unfinished || l.Work >= until || l.job.Stopped() {
			return status
		}
	}
}

// store leaves the vertex in the job's state. The openings mean something only at the optimum.
func (l *lp) store(status simplex.Status) {
	nd, state := l.job.Node, l.job.State
	state.Prices.Rows[0], state.Lengthen = l.Rho(), state.Lengthen[:0]
	for j := range state.Values {
		state.Values[j] = l.Value(j)
		if nd.Short(j) && l.AtFallback(j) {
			state.Lengthen = append(state.Lengthen, int32(j))
		}
	}
	if status == simplex.CutOff {
		return
	}
	to := &memo{customers: make([]int32, nd.Rows()), sites: make([]int32, nd.Sites()), history: l.history}
	for j := range to.customers {
		to.customers[j] = l.customer(j)
	}
	for i := range to.sites {
		to.sites[i] = nd.ID(i)
		if status == simplex.Optimal {
			state.RelaxedY[i] = float32(l.Open(i))
		}
	}
	l.Save(&to.Start)
	state.Memo = to
}

// heldBack reports whether the stored optimum leaves a short row to its fallback.
func (l *lp) heldBack() bool {
	return slices.ContainsFunc(l.job.State.Lengthen, func(j int32) bool { return l.Served(int(j)) < 1-whole })
}

// fractional appends the sites that are neither open nor closed.
func (l *lp) fractional(sites []int) []int {
	for i := range l.job.Node.Sites() {
		if y := l.Open(i); y > whole && y < 1-whole {
			sites = append(sites, i)
		}
	}
	return sites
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

// try fixes a site and solves again. It returns by how much the bound rose.
func (l *lp) try(site int, open, cutoff float64, work int64) (gain float64, status simplex.Status) {
	before := l.Bound()
	l.Fix(site, open)
	status = l.solveTo(cutoff, work)
	return max(min(l.Bound(), cutoff)-before, 0), status
}

// readsInNode is the most work on one LP, as a multiple of its size.
const readsInNode = 5000

// size is about the work of reading a node once.
func size(nd *problem.Node) int64 { return int64(nd.Entries() + 8*nd.Rows() + 4*nd.Sites()) }
