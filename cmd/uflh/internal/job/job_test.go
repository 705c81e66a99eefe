package job

import (
	"context"
	"io"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestWorkThatWillNotStopIsLeftBehind(t *testing.T) {
	t.Parallel()
	input := testkit.Must(formats.ReadFile(t.Context(), "../../../../examples/small.uflp", formats.Options{}))
	plan := testkit.Must(eval.Recount(input.Instance, []int{2}))
	ctx, interrupt := context.WithCancel(t.Context())
	load := func(context.Context) (Problem, error) { return Problem{Input: input}, nil }
	j := Job{Load: load, Outputs: Outputs{Stdout: io.Discard, Stderr: io.Discard}, Work: func(_ context.Context, _ *instance.Instance, options uflh.Options) (uflh.Result, error) {
		options.Progress(run.Progress{Phase: run.Proving, Cost: plan.Cost, Open: plan.Open, LowerBound: 100})
		interrupt()
		<-t.Context().Done()
		return uflh.Result{}, nil
	}}
	got, err := j.Run(ctx)
	if err != nil || got.Status != run.Feasible || got.StopReason != run.Interrupted || got.Plan.Cost != plan.Cost || got.LowerBound != 100 {
		t.Errorf("got %+v, error %v", got, err)
	}
}
