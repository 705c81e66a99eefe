package eval_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

func Example() {
	in := testkit.Shops()
	plan, _ := eval.Recount(in, []int{0, 1})
	fmt.Println("cost", plan.Cost, "with customers at", plan.Assignment)

	grid, _ := eval.NewGrid(context.Background(), in)
	tables := grid.NewTables(plan.Open)
	fmt.Println("closing site 1:", grid.Cost(tables.Price(eval.Move{Close: 1, Open: eval.None})))
	// Output:
	// cost 26 with customers at [1 0]
	// closing site 1: -12
}

func TestRecountNamesTheBrokenRule(t *testing.T) {
	for _, c := range []struct {
		rules      instance.Rules
		open       []int
		want       string
		infeasible bool
	}{
		{instance.Rules{}, []int{3}, "site index 3", false},
		{instance.Rules{}, []int{1, 1}, `"mall" twice`, false},
		{instance.Rules{}, nil, "below the minimum of 1", true},
		{instance.Rules{MaxOpen: new(1)}, []int{0, 1}, "above the maximum of 1", true},
		{instance.Rules{ForceOpen: []int{2}}, []int{0}, `"port" is forced open`, true},
		{instance.Rules{ForceClosed: []int{0}}, []int{0}, `"depot" is forced closed`, true},
		{instance.Rules{}, []int{1}, `"Ben" must be served`, true},
	} {
		_, err := eval.Recount(testkit.Must(testkit.Shops().With(c.rules)), c.open)
		if _, infeasible := errors.AsType[*eval.InfeasibleError](err); err == nil ||
			!strings.Contains(err.Error(), c.want) || infeasible != c.infeasible {
			t.Errorf("open %v: error %v, want %q", c.open, err, c.want)
		}
	}
}

func TestRecountSplitsTheCost(t *testing.T) {
	in := testkit.Must(testkit.Shops().With(instance.Rules{UnservedCost: new(0.5)}))
	plan := testkit.Must(eval.Recount(in, []int{1}))
	if got := fmt.Sprint(plan.FixedCost, plan.ServiceCost, plan.UnservedCost, plan.Cost,
		plan.Assignment); got != "6 8 0.5 14.5 [1 -1]" {
		t.Errorf("fixed, service, unserved, total and assignment are %s", got)
	}
}
