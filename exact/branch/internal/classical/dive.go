package classical

import (
	"math/rand/v2"

	"uflh/exact/branch/internal/classical/simplex"
)

// diver looks for plans below a solved LP.
type diver struct {
	mark  simplex.Mark
	sites []int
	dives uint64
	work  int64 // of all dives
}

// dive opens one much opened fractional site after another, and offers the plan that it
// ends at. A careful dive closes the site instead where that raises the bound less.
// Both leave the solver unfit for more.
func (d *diver) dive(l *lp, careful bool) {
	const noise, negligible = 0.3, 1e-4
	d.dives++
	random, began := rand.New(rand.NewPCG(d.dives, uint64(l.Steps))), l.Work
	defer func() { d.work += l.Work - began }()
	for until := began + readsInNode*size(l.job.Node); !l.offerIfWhole() && !l.job.Stopped(); {
		site, most := -1, 0.0
		d.sites = l.fractional(d.sites[:0])
		for _, i := range d.sites {
			if y := l.Open(i) + noise*random.Float64(); y > most {
				site, most = i, y
			}
		}
		if careful {
			l.Mark(&d.mark)
		}
		before := l.Bound()
		opened, status := l.try(site, 1, l.cutoff(), until-l.Work)
		if careful && status != simplex.Unfinished && opened > negligible*(l.cutoff()-before) {
			l.Restore(&d.mark)
			_, status = l.try(site, 0, before+opened, until-l.Work)
			if status == simplex.CutOff {
				l.Restore(&d.mark)
				_, status = l.try(site, 1, l.cutoff(), until-l.Work)
			}
		}
		if status != simplex.Optimal || l.Work > until {
			return
		}
	}
}
