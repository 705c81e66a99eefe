package main

import (
	"context"
	"flag"
	"io"
	"path/filepath"
	"testing"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestWorkThatWillNotStopIsLeftBehind(t *testing.T) {
	t.Parallel()
	input := testkit.Must(formats.ReadFile(t.Context(), filepath.Join(checkoutRoot(), "examples", "small.uflp"), formats.Options{}))
	plan := testkit.Must(eval.Recount(input.Instance, []int{2}))
	ctx, interrupt := context.WithCancel(t.Context())
	c := cli.NewContext(&cli.App{ErrWriter: io.Discard}, flag.NewFlagSet("solve", flag.ContinueOnError), &cli.Context{Context: ctx})
	j := job{c: c, files: outputs{c: c}, work: func(_ context.Context, _ *instance.Instance, options uflh.Options) (uflh.Result, error) {
		options.Progress(run.Progress{Phase: run.Proving, Cost: plan.Cost, Open: plan.Open, LowerBound: 100})
		interrupt()
		<-t.Context().Done()
		return uflh.Result{}, nil
	}}
	got, err := j.optimise(loaded{input: input})
	if err != nil || got.Status != run.Feasible || got.StopReason != run.Interrupted || got.Plan.Cost != plan.Cost || got.LowerBound != 100 {
		t.Errorf("got %+v, error %v", got, err)
	}
}
