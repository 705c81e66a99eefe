package classical

import (
	"math/rand/v2"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/classical/simplex"
	"uflh/internal/parallel"
)

// diveTogether looks for plans below the solved root, by a dive on each of a few threads.
func (s *Method) diveTogether(job ascent.Job, careful bool) {
	const mostThreads = 4 // each has a copy of the root
	parallel.Do(min(job.Threads, mostThreads), func(thread int) {
		l := &s.lp
		if thread > 0 {
			l = new(lp)
			l.load(job)
		}
		l.dive(rand.New(rand.NewPCG(uint64(thread), uint64(s.root.dives))), careful)
	})
}

// dive opens one much opened fractional site after another, and offers the plan that it
// ends at. A careful dive closes the site instead where that raises the bound less.
// Both leave the solver unfit for more.
func (l *lp) dive(random *rand.Rand, careful bool) {
	const noise, negligible = 0.3, 1e-4
	until := l.Work + readsInNode*size(l.job.Node)
	status := l.solve(l.cutoff(), until)
	for status == simplex.Optimal && !l.offerIfWhole() && l.Work < until && !l.job.Stopped() {
		site, most := -1, 0.0
		for i := range l.fractional {
			if y := l.Open(i) + noise*random.Float64(); y > most {
				site, most = i, y
			}
		}
		if careful {
			l.Mark(&l.mark)
		}
		before, cutoff := l.Bound(), l.cutoff()
		status = l.try(site, 1, cutoff, until)
		if opened := l.Bound(); careful && status != simplex.Unfinished && opened-before > negligible*(cutoff-before) {
			l.Restore(&l.mark)
			status = l.try(site, 0, opened, until)
			if status == simplex.CutOff {
				l.Restore(&l.mark)
				status = l.try(site, 1, cutoff, until)
			}
		}
	}
}
