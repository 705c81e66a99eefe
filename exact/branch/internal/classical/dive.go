package classical

import (
	"math/rand/v2"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/classical/simplex"
	"uflh/internal/parallel"
)

// diveTogether looks for plans below the solved root, by a dive on each of a few threads.
func (s *Method) diveTogether(job ascent.Job) {
	const mostThreads = 4 // each has a copy of the root
	parallel.Do(min(job.Threads, mostThreads), func(thread int) {
		l := &s.lp
		if thread > 0 {
			l = new(lp)
			l.load(job)
		}
		l.dive(rand.New(rand.NewPCG(uint64(thread), uint64(s.root.dives))))
	})
}

// dive opens one much opened fractional site after another, and offers the plan that it
// ends at. It leaves the solver unfit for more.
func (l *lp) dive(random *rand.Rand) {
	const noise = 0.3
	until := l.Work + readsInNode*size(l.job.Node)
	for l.solve(until-l.Work) == simplex.Optimal && !l.offerIfWhole() && l.Work < until && !l.job.Stopped() {
		site, most := -1, 0.0
		for i := range l.fractional {
			if y := l.Open(i) + noise*random.Float64(); y > most {
				site, most = i, y
			}
		}
		l.Fix(site, 1)
	}
}
