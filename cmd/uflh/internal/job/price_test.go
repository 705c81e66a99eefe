package job

import (
	"context"
	"math"
	"strings"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/report/explain"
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
	var page strings.Builder
	problem := Problem{Input: &formats.Input{Instance: in}}
	priced := newPricer(ctx, in, result.Plan, 1)
	report := Outputs{}.newReport(ctx, problem.Describe(result.Plan), problem.Input, result, nil, priced)
	testkit.Check(explain.WriteHTML(&page, report))
	for _, want := range []string{"the run was interrupted", "It was not worked out", "60,000", "more</p>"} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestPriceIsWorkedOutOnce(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(5, 5, 1).Generate(t.Context()))
	priced := newPricer(t.Context(), in, testkit.Must(eval.Recount(in, []int{0})), 1)
	if first, second := testkit.Must(priced()), testkit.Must(priced()); first != second {
		t.Errorf("%+v, then %+v", first, second)
	}
}
