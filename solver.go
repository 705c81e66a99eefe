package uflh

import (
	"context"
	"errors"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/checkpoint"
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

func (s *solver) check() (err error) {
	switch o := s.options; {
	case o.Iterations != 0 || o.Target != nil:
		return errors.New("the options Iterations and Target are for Search, not Solve")
	case o.Cold && o.Start != nil:
		return errors.New("a cold solve takes no start")
	case o.TimeLimit < 0:
		return errors.New("the time limit is negative")
	}
	if s.explorer, err = s.options.Method.explorer(s.in); err != nil {
		return err
	}
	if err := s.options.checkProof(); err != nil {
		return err
	}
	if err := s.options.checkKept(); err != nil && s.kept != nil {
		return err
	}
	return s.exactSettings(nil).Check(s.in)
}

// warmStart searches for a small share of what the proof is likely to take, and
// for at most half of the time that is left, unless a first descent needs more.
func (s *solver) warmStart(ctx context.Context) (heuristics.Result, error) {
	if s.options.Cold {
		return heuristics.Result{}, nil
	}
	const perEntryAndSite, most = 2, 1_000_000_000
	settings := heuristics.Settings{
		Seed: s.options.Seed, Threads: s.options.Threads, Start: s.options.Start, Progress: s.options.Progress,
		Patience: min(perEntryAndSite*int64(min(s.in.Entries(), most)+1)*int64(s.in.Sites()), most),
	}
	search := s.explorer.Begin
	if s.options.Engine == exact.HiGHS { // which gives the search no further turn
		search, settings.Patience = s.explorer.Search, min(10*settings.Patience, most)
	} else if trim.Classical(s.in) { // whose relaxation is the better guide
		const perEntry = 20
		settings.Patience = min(settings.Patience, perEntry*int64(s.in.Entries()+1))
	}
	if deadline, ok := ctx.Deadline(); ok {
		const firstDescent = 150 * time.Nanosecond // for each entry, with the set-up
		settings.TimeLimit = max(time.Until(deadline)/2, firstDescent*time.Duration(s.in.Entries()+1))
	}
	return search(ctx, settings)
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
		settings.Guided = s.explorer.Guided
	}
	return settings
}
