package model_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/exact/mip"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/internal/testkit"
)

func Example() {
	var b instance.Builder
	_ = b.AddSite(instance.Site{Name: "North", FixedCost: 4})
	_ = b.AddSite(instance.Site{Name: "South", FixedCost: 6})
	_ = b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 1, Cost: 9}, {Site: 0, Cost: 2}})
	in, _ := b.Build()

	m, err := model.Build(context.Background(), in, model.Two)
	if err == nil {
		err = m.WriteLP(os.Stdout)
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// \ uflh model 2: 2 sites, 1 customers
	// \ yI opens site I, xI_J serves customer J from site I, uJ leaves J unserved
	// \ y1 = "North"
	// \ y2 = "South"
	// Minimize
	//  cost: + 4 y1 + 6 y2 + 9 x2_1 + 2 x1_1
	// Subject To
	//  r1: + x2_1 + x1_1 = 1
	//  r2: + x2_1 - y2 <= 0
	//  r3: + y2 - x2_1 <= 0
	//  r4: + x1_1 - y1 <= 0
	//  r5: + y1 - x2_1 - x1_1 <= 0
	// Bounds
	//  0 <= y1 <= 1
	//  0 <= y2 <= 1
	//  0 <= x2_1 <= 1
	//  0 <= x1_1 <= 1
	// General
	//  y1
	//  y2
	// End
}

// models returns the instance in each formulation that holds it.
func models(t *testing.T, in *instance.Instance) map[model.Kind]*model.Model {
	t.Helper()
	all := map[model.Kind]*model.Model{}
	for _, kind := range model.Kinds() {
		if m, err := model.Build(t.Context(), in, kind); err == nil {
			all[kind] = m
		} else if kind != model.Classical {
			t.Fatal(err)
		}
	}
	return all
}

func satisfies(p *mip.Program, x []float64) bool {
	for r := range p.Rows() {
		columns, values := p.Row(r)
		var sum float64
		for t, k := range columns {
			sum += values[t] * x[k]
		}
		if sum < p.RowLower[r] || sum > p.RowUpper[r] {
			return false
		}
	}
	for k := range x {
		if x[k] < p.Lower[k] || x[k] > p.Upper[k] {
			return false
		}
	}
	return true
}

var integers = []testkit.Costs{testkit.SmallIntegers, testkit.Integers}

func TestEveryPlanIsASolutionAtItsCost(t *testing.T) {
	for seed := range uint64(300) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Costs: integers, Rules: seed%3 > 0})
		for kind, m := range models(t, in) {
			for open := range testkit.Subsets(in.Sites()) {
				plan, err := eval.Recount(in, open)
				if err != nil {
					continue
				}
				x := m.Values(plan)
				back, err := eval.Recount(in, m.Plan(x))
				if !satisfies(&m.Program, x) || m.Program.Objective(x) != plan.Cost || err != nil || back.Cost > plan.Cost {
					t.Fatalf("seed %d, model %s, plan %v at %v: objective %v, read back as %v, %v",
						seed, kind, open, plan.Cost, m.Program.Objective(x), back, err)
				}
			}
		}
	}
}

// A plan that breaks a rule is no solution, wherever its customers are sent.
func TestNoModelDropsARule(t *testing.T) {
	refused := 0
	for seed := range uint64(300) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 3, MaxCustomers: 3, Costs: integers, Rules: true})
		for kind, m := range models(t, in) {
			for open := range testkit.Subsets(in.Sites()) {
				if _, err := eval.Recount(in, open); err == nil {
					continue
				}
				refused++
				x := make([]float64, m.Program.Columns())
				for _, i := range open {
					x[i] = 1
				}
				if completes(&m.Program, x, in.Sites()) {
					t.Fatalf("seed %d: model %s allows the plan %v", seed, kind, open)
				}
			}
		}
	}
	if refused < 1000 {
		t.Errorf("only %d plans broke a rule", refused)
	}
}

// completes reports whether some 0s and 1s in the columns from k on make x a solution.
func completes(p *mip.Program, x []float64, k int) bool {
	for r := range p.Rows() {
		columns, values := p.Row(r)
		var least, most float64
		for t, column := range columns {
			if int(column) < k {
				least, most = least+values[t]*x[column], most+values[t]*x[column]
			} else {
				least, most = least+min(values[t], 0), most+max(values[t], 0)
			}
		}
		if most < p.RowLower[r] || least > p.RowUpper[r] {
			return false
		}
	}
	if k == len(x) {
		return satisfies(p, x)
	}
	return slices.ContainsFunc([]float64{0, 1}, func(value float64) bool {
		x[k] = value
		return completes(p, x, k+1)
	})
}

func TestMeasureForetellsTheSize(t *testing.T) {
	for seed := range uint64(300) {
		in := testkit.Random(seed, testkit.Shape{Rules: seed%2 == 0})
		for kind, m := range models(t, in) {
			got, want := int64(len(m.Program.Value)), testkit.Must(model.Measure(in, kind))
			exact := kind != model.PairOfMatrices && in.RuleSet().CountsOnly() // but for the limits on the number open
			if got > want || exact && got < want-2*int64(in.Sites()) {
				t.Fatalf("seed %d, model %s: built %d nonzeros, measured %d", seed, kind, got, want)
			}
		}
	}
}

func TestTheCompactModelGrowsWithTheLists(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(500, 40, 1).Generate(t.Context()))
	if got := len(testkit.Must(model.Build(t.Context(), in, model.Compact)).Program.Value); got > 8*in.Entries() {
		t.Errorf("%d nonzeros for %d entries", got, in.Entries())
	}
}

func TestRefusals(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(500, 500, 1).Generate(t.Context()))
	for _, kind := range []model.Kind{model.Pairwise, model.Aggregated, model.One, model.Two, model.PairOfMatrices} {
		_, err := model.Build(t.Context(), in, kind)
		if err == nil || !strings.Contains(err.Error(), "too large") {
			t.Errorf("model %s of 500 × 500: error %v", kind, err)
		}
	}
	for _, kind := range []model.Kind{model.Classical, "4"} {
		if _, err := model.Build(t.Context(), in, kind); err == nil {
			t.Errorf("model %s was built", kind)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	small := testkit.Must(instance.DualityGap(3))
	for _, kind := range slices.DeleteFunc(model.Kinds(), func(k model.Kind) bool { return k == model.Classical }) {
		if _, err := model.Build(ended, small, kind); !errors.Is(err, context.Canceled) {
			t.Errorf("model %s under an ended context: error %v", kind, err)
		}
	}
}

// Going unserved is a choice like any other: where it is cheaper, the classical model would take it.
func TestClassicalRefusesACheapWayOut(t *testing.T) {
	recipe := instance.Recipe{Sites: 3, Customers: 3}
	in := testkit.Must(recipe.Generate(t.Context()))
	for cost, holds := range map[float64]bool{0: false, math.MaxInt32: true} {
		_, err := model.Measure(testkit.Must(in.With(instance.Rules{UnservedCost: &cost})), model.Classical)
		if (err == nil) != holds {
			t.Errorf("unserved cost %v: error %v", cost, err)
		}
	}
}
