package uflh

import (
	"context"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/internal/engine"
	"uflh/internal/trim"
	"uflh/run"
)

// solver shares one call of [Solve] between the search and the exact engine.
type solver struct {
	in       *instance.Instance
	options  Options
	began    time.Time
	explorer *heuristics.Explorer
	kept     *checkpoint.Run // nil unless the open work is kept
}

func newSolver(in *instance.Instance, options Options, c call) (*solver, error) {
	if err := options.check(c); err != nil {
		return nil, err
	}
	explorer, err := options.Method.explorer(in)
	if err != nil {
		return nil, err
	}
	s := &solver{in: in, options: options, began: time.Now(), explorer: explorer}
	return s, exact.Check(in, s.exactSettings(nil))
}

// warmStart searches for a small share of what the proof is likely to take, and
// for at most half of the time that is left, unless a first descent needs more.
func (s *solver) warmStart(ctx context.Context) (heuristics.Result, error) {
	if s.options.Cold {
		return heuristics.Result{}, nil
	}
	settings := heuristics.Settings{
		Seed: s.options.Seed, Threads: s.options.Threads, Start: s.options.Start, Progress: s.options.Progress, Patience: s.patience(),
	}
	search := s.explorer.Begin
	if s.options.Engine == exact.HiGHS {
		search = s.explorer.Search
	}
	if deadline, ok := ctx.Deadline(); ok {
		const firstDescent = 150 * time.Nanosecond // for each entry, with the set-up
		settings.TimeLimit = max(time.Until(deadline)/2, firstDescent*time.Duration(s.in.Entries()+1))
	}
	return search(ctx, settings)
}

// patience returns the work without a better plan that ends the warm start.
func (s *solver) patience() int64 {
	const leastPerEntry, most = 20, 1_000_000_000
	sites, perEntry := int64(s.in.Sites()), int64(leastPerEntry)
	switch {
	case s.options.Engine == exact.HiGHS: // which gives the search no further turn
		perEntry = 20 * sites
	case !trim.Classical(s.in): // or else the relaxation is the better guide
		// Below 100 sites the tree is so small that a better start saves little.
		few := min(sites, 100)
		perEntry = max(perEntry, 2*sites*few*few/(100*100))
	}
	return min(perEntry*int64(min(s.in.Entries(), most)+1), most)
}

func (s *solver) exactSettings(start *eval.Plan) exact.Settings {
	o := s.options
	settings := exact.Settings{Engine: o.Engine, Model: o.Model, Gap: o.Gap, Threads: o.Threads, Seed: o.Seed}
	if start != nil {
		settings.Start = start.Open
	}
	if o.Progress != nil {
		settings.Progress = func(p run.Progress) {
			// The engine's clock starts late, and its first plan is no news.
			p.Elapsed, p.Improved = time.Since(s.began), p.Improved && (start == nil || p.Cost < start.Cost)
			o.Progress(p)
		}
	}
	if !o.Cold {
		engine.HooksOf(&settings).Search = s.explorer.Guided
	}
	return settings
}
