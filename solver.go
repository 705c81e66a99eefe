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
	"uflh/run"
)

// solver shares one call of [Solve] between the search and the exact engine.
type solver struct {
	in      *instance.Instance
	options Options
	began   time.Time
	search  heuristics.Method
	kept    *checkpoint.Run // nil unless the open work is kept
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
	if s.search, err = s.options.Method.search(); err != nil {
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
		Patience: min(perEntryAndSite*int64(s.in.Entries()+1)*int64(s.in.Sites()), most),
	}
	if s.options.Engine == exact.HiGHS {
		settings.Patience = min(10*settings.Patience, most)
	}
	if deadline, ok := ctx.Deadline(); ok {
		const firstDescent = 150 * time.Nanosecond // for each entry, with the set-up
		settings.TimeLimit = max(time.Until(deadline)/2, firstDescent*time.Duration(s.in.Entries()+1))
	}
	return s.search(ctx, s.in, settings)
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
		settings.Improve = s.searchAgain()
	}
	return settings
}

// searchAgain returns a search that takes a new seed at each call.
func (s *solver) searchAgain() func(context.Context) []int {
	seed := s.options.Seed
	return func(ctx context.Context) []int {
		seed++
		found, err := s.search(ctx, s.in, heuristics.Settings{Seed: seed, Threads: 1})
		if err != nil || found.Plan == nil {
			return nil
		}
		return found.Plan.Open
	}
}
