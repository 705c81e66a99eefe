package uflh

import (
	"context"
	"errors"
	"fmt"
	"io"

	"uflh/exact"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/frontier"
	"uflh/internal/proof/check"
	"uflh/internal/proof/write"
	"uflh/run"
)

// Verdict is what a proof shows, as [Verify] has worked it out.
type Verdict struct {
	Status     run.Status
	Open       []int   // the proof's plan
	Cost       float64 // of that plan; +Inf where there is none
	LowerBound float64 // no plan is cheaper; +Inf for an infeasible instance
	// Tolerance is how far LowerBound may be below Cost for the status to be optimal,
	// and below the bound that the solve reported. It is 0 where the costs have a unit.
	Tolerance float64
	Leaves    int64 // that were checked
}

// Verify checks a proof that [Solve] wrote to [Options.Proof], without trusting the
// engine. The instance must be under the same rules. Where the proof does not bear
// out the solve's result, the error names the place and the cause.
func Verify(ctx context.Context, in *instance.Instance, proof io.Reader) (Verdict, error) {
	verdict, err := check.Proof(ctx, in, proof)
	return Verdict(verdict), err
}

// prove runs the exact engine, and writes the proof where one is asked for. A result
// that has a status is good, even if it comes with an error.
func (s *solver) prove(ctx context.Context, settings exact.Settings) (exact.Result, error) {
	if s.kept != nil {
		return s.proveKept(ctx, settings)
	}
	to := s.options.Proof
	if to == nil {
		return s.runEngine(ctx, settings, nil)
	}
	if err := write.Begin(to, s.in, s.options.ProofRules); err != nil {
		stopped, stop := context.WithCancel(ctx)
		stop()
		kept, errSolve := s.runEngine(stopped, settings, nil) // so that the search's plan is not lost
		return kept, errors.Join(err, errSolve)
	}
	proved, err := s.runEngine(ctx, settings, s.newBlocks(to))
	if err != nil {
		return proved, err
	}
	return proved, write.End(to, proved.LowerBound, proved.Plan)
}

// proveKept is [solver.prove] where the open work is kept. A proof's blocks then go to the
// log, and the proof is put together from that after the last save.
func (s *solver) proveKept(ctx context.Context, settings exact.Settings) (exact.Result, error) {
	log, to := s.kept.Log, s.options.Proof
	defer log.Close()
	engine.HooksOf(&settings).Keeper = &s.kept.Keeper
	var blocks *write.Blocks
	if log != nil {
		blocks = s.newBlocks(log)
	}
	proved, err := s.runEngine(ctx, settings, blocks)
	if err != nil || to == nil {
		return proved, err
	}
	if err := write.Begin(to, s.in, s.options.ProofRules); err != nil {
		return proved, err
	}
	if err := log.Replay(to); err != nil {
		return proved, fmt.Errorf("cannot write the proof: %w", err)
	}
	return proved, write.End(to, proved.LowerBound, proved.Plan)
}

func (s *solver) newBlocks(to io.Writer) *write.Blocks {
	blocks := write.NewBlocks(to, s.merged.Instance)
	onlyReads := s.kept != nil && s.kept.Task == frontier.Judge
	if s.merged.GroupOf != nil && !onlyReads {
		return blocks.OfGroups(s.merged.GroupOf)
	}
	return blocks
}
