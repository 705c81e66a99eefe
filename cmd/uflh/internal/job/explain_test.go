package job

import (
	"context"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestReportAfterInterruption(t *testing.T) {
	var b instance.Builder
	testkit.Must(0, b.AddSite(instance.Site{}))
	testkit.Must(0, b.AddSite(instance.Site{}))
	for range 30_000 {
		testkit.Must(0, b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 0, Cost: 2}, {Site: 1, Cost: 1}}))
	}
	in := testkit.Must(b.Build())
	plan := testkit.Must(eval.Recount(in, []int{0}))
	result := uflh.Result{Plan: plan, Status: run.Feasible, StopReason: run.Interrupted, LowerBound: math.Inf(-1)}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	problem := Problem{Input: &formats.Input{Instance: in}}
	o := Outputs{Stdout: io.Discard, Stderr: io.Discard, Report: filepath.Join(t.TempDir(), "plan.html")}
	testkit.Check(o.Deliver(ctx, problem.Describe(result.Plan), problem.Input, result, nil))
	page := string(testkit.Must(os.ReadFile(o.Report)))
	for _, want := range []string{"the run was interrupted", "It was not worked out", "60,000", "more</p>"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}
