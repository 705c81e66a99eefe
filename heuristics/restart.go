package heuristics

import (
	"context"
	"math"
	"slices"
	"sync"

	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// Improver searches on from a walker's plan, a local optimum. It calls
// [Walker.Next] before each iteration, and returns when that is false or when a
// restart would be the better use of time.
type Improver func(w *Walker)

// Greedy opens the site that lowers the cost most, while there is one. It begins
// from the start, if one is given, and ends by itself on one thread.
func Greedy(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	settings.Threads = 1
	return launch(ctx, in, settings, func(w *Walker, _ int) {
		if w.construct(1); len(w.Tables.Stranded()) > 0 {
			w.Descend() // opening alone found no feasible plan
		}
		if w.Next() {
			w.clock.reason = run.Converged
		}
	})
}

// Descent makes the best open, close or swap move until none pays, from the
// greedy plan and then from random ones. An iteration is one restart, so one
// iteration on one thread gives the greedy plan's local optimum.
func Descent(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	return launch(ctx, in, settings, func(w *Walker, thread int) {
		for w.begin(thread); w.Next() && w.clock.iterations != w.clock.limit; {
			w.restartAtRandom()
		}
		w.Next()
	})
}

// Restart runs the improvers on every thread: first in turn, and then each for a
// share of the work that follows its success. Each episode begins at a local
// optimum: first the greedy plan's, then that of a random plan, of a blend of two
// of the thread's best, or of a cheap cover where reaching every customer is the
// hard part.
func Restart(ctx context.Context, in *instance.Instance, settings Settings, first Improver, more ...Improver) (Result, error) {
	return launch(ctx, in, settings, restarting(append([]Improver{first}, more...)))
}

func restarting(improvers []Improver) walk {
	return func(w *Walker, thread int) {
		w.begin(thread)
		w.runEpisodes(improvers, thread, math.MaxInt)
	}
}

// runEpisodes runs the episodes of a range of numbers, the first from the current plan.
func (w *Walker) runEpisodes(improvers []Improver, from, to int) {
	var pool elite
	pulled := sync.OnceValue(func() []int { return byPull(w.problem) })
	// A region has too few episodes to judge the improvers by.
	turns := rota{first: from, even: w.in == nil, accounts: make([]account, len(improvers))}
	began := w.work() // an episode's work includes its restart, or an idle improver would get them all
	for episode := from; ; episode++ {
		improver := turns.next()
		improvers[improver](w)
		if episode+1 == to || !w.Next() {
			return
		}
		turns.book(improver, w.work()-began, pool.add(w.episode))
		if began = w.work(); w.restartAtCover() {
			continue
		}
		if a, b, ok := pool.parents(w.Rand); ok {
			w.restartAt(w.blend(a, b))
		} else if w.in == nil && episode%2 == from%2 && pulled() != nil {
			w.restartMeekly(pulled())
		} else {
			w.restartAtRandom()
		}
	}
}

// begin takes the walker from the start, or from the forced sites, to a local optimum.
func (w *Walker) begin(thread int) {
	if thread == 0 {
		w.construct(1)
	} else {
		w.construct(0.5)
	}
	w.Descend()
}

// restartAtRandom begins an episode from a random plan of about the best plan's size.
func (w *Walker) restartAtRandom() {
	size := len(w.Tables.OpenSites())
	if w.best.value != unseen {
		size = len(w.best.open)
	}
	w.restartAt(w.fill(slices.Clone(w.forced), slices.Clone(w.free), size+w.Rand.IntN(3)-1))
}

func (w *Walker) restartAt(open []int) {
	if w.newEpisode(); w.draft != nil {
		open = w.draft.descend(open)
	}
	w.MoveTo(open)
	w.Descend()
}

func (w *Walker) newEpisode() {
	w.episode.value = unseen
	if w.best.value != unseen {
		w.resetPenalties()
	}
}

// fill adds random candidates to a plan, up to a size within the limits.
func (w *Walker) fill(open, candidates []int, size int) []int {
	w.Rand.Shuffle(len(candidates), func(a, b int) { candidates[a], candidates[b] = candidates[b], candidates[a] })
	size = min(max(size, w.minOpen), w.maxOpen)
	return append(open, candidates[:max(size-len(open), 0)]...)
}

// blend returns a random plan on a shortest path between two plans.
func (w *Walker) blend(a, b visit) []int {
	var both, either []int
	for _, i := range a.open {
		if _, shared := slices.BinarySearch(b.open, i); shared {
			both = append(both, i)
		} else {
			either = append(either, i)
		}
	}
	for _, i := range b.open {
		if _, shared := slices.BinarySearch(a.open, i); !shared {
			either = append(either, i)
		}
	}
	return w.fill(both, either, (len(a.open)+len(b.open)+w.Rand.IntN(2))/2)
}

func cheaper(a, b *eval.Plan) *eval.Plan {
	if a == nil || b != nil && b.Cost < a.Cost {
		return b
	}
	return a
}
