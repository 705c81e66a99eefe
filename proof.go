package uflh

import (
	"context"
	"errors"
	"io"

	"uflh/exact"
	"uflh/instance"
	"uflh/internal/engine"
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
		return exact.Solve(ctx, s.in, settings)
	}
	if err := write.Begin(to, s.in, s.options.ProofRules); err != nil {
		stopped, stop := context.WithCancel(ctx)
		stop()
		kept, errSolve := exact.Solve(stopped, s.in, settings) // so that the search's plan is not lost
		return kept, errors.Join(err, errSolve)
	}
	engine.HooksOf(&settings).Tracer = write.NewBlocks(to, s.in)
	proved, err := exact.Solve(ctx, s.in, settings)
	if err != nil {
		return proved, err
	}
	return proved, write.End(to, proved.LowerBound, proved.Plan)
}
