package problem

import (
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func TestABudgetLimitsTheNumberOpen(t *testing.T) {
	var built instance.Builder
	for range 5 {
		testkit.Check(built.AddSite(instance.Site{}))
	}
	testkit.Check(built.AddCustomer(instance.Customer{UnservedCost: new(1.0)}, []instance.Choice{{Site: 0}}))
	base := testkit.Must(built.Build())
	for limit, want := range map[float64]int{9: 3, 11.9: 3, 12: 4} { // the last site is free of charge
		rule := instance.LinearRule{Sites: []int{0, 1, 2, 3}, Amounts: []float64{5, 3, 9, 4}, Max: &limit}
		in := testkit.Must(base.With(instance.Rules{Linear: []instance.LinearRule{rule}}))
		nd := testkit.Must((&Builder{CountsBudgets: true}).Root(t.Context(), New(in), Layout{}, 1))
		if _, most := nd.Limits(); most != want {
			t.Errorf("a budget of %v lets %d sites open, want %d", limit, most, want)
		}
	}
}
