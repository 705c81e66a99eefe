package classical

import (
	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/classical/simplex"
)

// root is how far the work on the root has come: the volume algorithm, then the
// simplex method, then dives.
type root struct {
	ascents int
	risen   bool    // the volume algorithm has done what it can
	dives   int     // a quick one, then a careful one
	stalled bool    // the simplex method has got nowhere in a whole stage
	wasWide bool    // the last verdict on the gap
	stakes  float64 // what the rows' values add to their cheapest costs, before any reduction
}

// The gaps, as shares of the stakes, beyond which the simplex method does not pay: before
// it has looked for a plan, and after. Nodes are then so many, and their LPs so far
// from each other, that rough bounds are quicker.
const widestToTry, widestToKeep = 0.03, 0.005

// Stage implements [ascent.Method].
func (s *Method) Stage(job ascent.Job) ascent.Phase {
	switch r := &s.root; {
	case !r.risen:
		return s.rise(job)
	case r.stalled || !job.Thorough && r.wide(job, job.Inherited):
		job.State.Memo = nil
		s.volume.ascend(job, atRoot)
		return finishWide(job)
	}
	return s.solveRoot(job)
}

// rise is a stage of the volume algorithm.
func (s *Method) rise(job ascent.Job) ascent.Phase {
	const (
		mostAscents, leastGain = 20, 0.05
		worthReducing          = 1 << 18 // entries, from which a core is sought before the bound has converged
	)
	r, bound := &s.root, s.volume.ascend(job, atRoot)
	r.ascents++
	r.stakes = max(r.stakes, stakes(job))
	gaining := bound-job.Inherited > leastGain*min(job.Cutoff()-bound, r.stakes)+1e-9*r.stakes
	r.risen = r.ascents >= mostAscents || !gaining
	switch {
	case r.risen && !job.Thorough && r.wide(job, bound):
		return finishWide(job)
	case r.risen || job.Node.Entries() > worthReducing:
		return ascent.Converging
	}
	return ascent.Rising
}

// finishWide leaves the root to the volume algorithm. Values rise far in such a tree, and a
// row is better lengthened once than in every subtree.
func finishWide(job ascent.Job) ascent.Phase {
	const room = 1.75 // times the value, above the cheapest cost
	job.AskForLonger(func(j int) bool {
		_, costs := job.Node.List(j)
		return job.Node.Fallback(j)-costs.At(0) <= room*(job.State.Values[j]-costs.At(0))
	})
	return ascent.Finished
}

// solveRoot is a stage of the simplex method.
func (s *Method) solveRoot(job ascent.Job) ascent.Phase {
	const leastWork, reads = 1 << 26, 50
	s.lp.load(job)
	before := s.lp.Bound()
	status := s.lp.solve(s.lp.cutoff(), s.lp.Work+max(leastWork, reads*size(job.Node)))
	s.lp.store(status)
	switch r := &s.root; {
	case status == simplex.CutOff:
		return ascent.Finished
	case status == simplex.Unfinished:
		r.stalled = !(s.lp.Bound() > before)
	case s.lp.heldBack():
	case job.Thorough || s.lp.offerIfWhole() || r.dives == 2:
		return ascent.Finished
	default:
		r.dives++
		s.diveTogether(job, r.dives > 1)
	}
	return ascent.Converging
}

// wide reports whether the gap is too wide for the simplex method. A poor plan makes
// a gap wide too, so the relaxation must also have been far from whole. That is not
// asked twice: an ascent that begins at the top hardly moves, and averages few plans.
func (r *root) wide(job ascent.Job, bound float64) bool {
	widest := widestToTry
	if r.dives > 0 {
		widest = widestToKeep
	}
	r.wasWide = job.Cutoff()-bound > widest*r.stakes && (r.wasWide || fractionality(job.State.RelaxedY) > 0.4)
	return r.wasWide
}

func stakes(job ascent.Job) (sum float64) {
	for j, value := range job.State.Values {
		_, costs := job.Node.List(j)
		sum += value - costs.At(0)
	}
	return sum
}

// fractionality is Σy(1 − y) / Σy: 0 for a plan, and near 1 where every site is barely open.
func fractionality(relaxedY []float32) float64 {
	var fractional, open float64
	for _, y := range relaxedY {
		fractional, open = fractional+float64(y*(1-y)), open+float64(y)
	}
	return fractional / max(open, 1)
}
