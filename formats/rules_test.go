package formats

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/testkit"
)

// ruledInstances has random rules of every kind, and each kind alone on an instance that every format can hold.
func ruledInstances(t *testing.T) (all []*instance.Instance) {
	for seed := range uint64(300) {
		all = append(all, testkit.Random(seed, testkit.Shape{Rules: true}))
	}
	plain := mustRead(t, "sites 3 customers 2 fixed_costs 4 6 5 costs 1 9 4 7 2 3").Instance
	firstIsFar := func(_, site int) float64 { return []float64{9, 1, 1}[site] }
	for _, rules := range []instance.Rules{
		{Linear: []instance.LinearRule{{Name: `a "b"`, Sites: []int{0, 1}, Max: new(1.0)}}},
		{Capacity: new(1.0)},
		{MinLoad: new(2.0)},
		{MinServed: new(0.5)},
		{MaxDistance: new(5.0), Distance: firstIsFar},
		{Cover: new(5.0), Distance: firstIsFar},
	} {
		all = append(all, testkit.Must(plain.With(rules)))
	}
	return append(all, mustRead(t, `{"sites":[{},{"state":"competitor"},{}],"customers":[{"costs":[1,2,3]}]}`).Instance)
}

// planCosts returns the cost of every plan, +Inf for an infeasible one.
func planCosts(in *instance.Instance) (costs []float64) {
	for open := range testkit.Subsets(in.Sites()) {
		cost := math.Inf(1)
		if plan, err := eval.Recount(in, open); err == nil {
			cost = plan.Cost
		}
		costs = append(costs, cost)
	}
	return costs
}

func TestNoFormatDropsARule(t *testing.T) {
	for k, in := range ruledInstances(t) {
		text := written(t, in, JSON)
		back := mustRead(t, text).Instance
		sameRules := bytes.Equal(back.RuleSet().AppendDigest(nil), in.RuleSet().AppendDigest(nil))
		if !sameRules || digest.Of(back) != digest.Of(in) || written(t, back, JSON) != text {
			t.Fatalf("instance %d does not read back:\n%s", k, text)
		}
		sameFeasibility := func(a, b float64) bool { return math.IsInf(a, 1) == math.IsInf(b, 1) }
		for _, format := range []Format{JSON, Native, ORLibrary, UflLib, Mosel, Polynomial, Matrices} {
			var out strings.Builder
			if Write(&out, in, format) != nil {
				continue
			}
			if !slices.EqualFunc(planCosts(mustRead(t, out.String()).Instance), planCosts(in), sameFeasibility) {
				t.Errorf("%s allows other plans than instance %d does:\n%s", format, k, text)
			}
		}
	}
}

func TestJSONRules(t *testing.T) {
	const text = `{"customers": [{"sites": ["A", "B", "R", "C"], "costs": [1, 2, 0, 0], "demand": 3, "unserved_cost": 50}],
		"rules": [{"name": "budget", "sites": {"A": 0.1, "B": 0.2, "C": 0.2}, "max": 0.3}],
		"sites": [{"name": "A", "needs": "C"}, {"name": "B", "capacity": 2}, {"name": "C"},
			{"name": "R", "state": "competitor"}]}`
	in := mustRead(t, text).Instance
	for want, open := range map[string][]int{
		"A needs C": {0}, "capacity of B": {1}, "budget": {1, 2}, "competitor": {3},
	} {
		_, err := eval.Recount(in, open)
		wantError(t, text, err, want)
	}
	for want, open := range map[float64][]int{1: {0, 2}, 50: {2}} {
		if plan, err := eval.Recount(in, open); err != nil || plan.Cost != want {
			t.Errorf("%v: got %v, %v, want the cost %g", open, plan, err, want)
		}
	}
	for rule, want := range map[string]string{
		`{"sites": {"9": 1}, "max": 1}`:         `line 1: rule "rule 1": no site is called "9"`,
		`{"sites": {"1": 1, "1": 2}, "max": 1}`: "repeats",
		`{"sites": ["1"], "max": 1}`:            "with their amounts",
		`{"name": "a", "max": 1}`:               `rule "a" has no "sites"`,
		`{"sites": {}, "most": 1}`:              "unknown key",
	} {
		_, err := readText(t, `{"sites":[{}],"customers":[{"costs":[1]}],"rules":[`+rule+`]}`, Options{})
		wantError(t, rule, err, want)
	}
}

func TestShareServedTakesTheUnservedCostToCome(t *testing.T) {
	const text = `{"min_served": 0.5, "sites": [{}], "customers": [{"costs": [1]}]}`
	for want, options := range map[float64]Options{0: {}, 7: {UnservedCost: new(7.0)}} {
		if got := testkit.Must(readText(t, text, options)).Instance.UnservedCost(0); got != want {
			t.Errorf("the unserved cost is %g, want %g", got, want)
		}
	}
}

// A file holds no cost for a far site, so lifting the limit would make up a cost.
func TestAWrittenLimitOnDistanceIsNotLifted(t *testing.T) {
	whole := mustRead(t, "sites 2 customers 1 fixed_costs 0 0 costs 100 5 order 1 2").Instance
	firstIsFar := func(_, site int) float64 { return []float64{9, 1}[site] }
	limited := testkit.Must(whole.With(instance.Rules{MaxDistance: new(3.0), Distance: firstIsFar}))
	back := mustRead(t, written(t, limited, JSON)).Instance
	for want, in := range map[float64]*instance.Instance{100: limited, math.Inf(1): back} {
		if got := planCosts(testkit.Must(in.With(instance.Rules{Drop: in.RuleNames()})))[1]; got != want {
			t.Errorf("without its rules, the far site costs %g, want %g", got, want)
		}
	}
}
