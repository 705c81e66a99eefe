package instance_test

import (
	"math/big"
	"slices"
	"strconv"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func maskOf(in *instance.Instance, open []int) []bool {
	isOpen := make([]bool, in.Sites())
	for _, i := range open {
		isOpen[i] = true
	}
	return isOpen
}

func asWritten(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return r
}

func TestRowsHoldForTheDecimalsAsWritten(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Rules: true})
		for open := range testkit.Subsets(in.Sites()) {
			values := in.RuleSet().Values(maskOf(in, open), nil)
			for k, rule := range in.RuleSet().Stated().Linear {
				sum := new(big.Rat)
				for n, i := range rule.Sites {
					if slices.Contains(open, i) {
						sum.Add(sum, asWritten(rule.Amounts[n]))
					}
				}
				broken := rule.Min != nil && sum.Cmp(asWritten(*rule.Min)) < 0 || rule.Max != nil && sum.Cmp(asWritten(*rule.Max)) > 0
				if value, _ := sum.Float64(); values[k+1].Broken != broken || values[k+1].Value != value {
					t.Fatalf("seed %d, plan %v: %+v, but the sum is %v", seed, open, values[k+1], sum)
				}
			}
		}
	}
}

func TestAmountsOfAnySizeKeepALimitThatTheyMeet(t *testing.T) {
	base := testkit.Must(instance.DualityGap(2))
	for _, c := range []struct {
		amounts []float64
		limit   float64
		broken  bool
	}{
		{[]float64{0.1, 0.2, 0}, 0.3, false},
		{[]float64{0.1, 0.2, 1e-12}, 0.3, true},
		{[]float64{1e18, 1e18, -1e18}, 1e18, false},
		{[]float64{1e-300, 2e-300, 0}, 3e-300, false},
		{[]float64{1e-300, 2e-300, 0}, 1e18, true},
		{[]float64{1e17, 0.25, -0.25}, 1e17, false},
	} {
		rule := instance.LinearRule{Sites: []int{0, 1, 2}, Amounts: c.amounts, Min: &c.limit, Max: &c.limit}
		in := testkit.Must(base.With(instance.Rules{Linear: []instance.LinearRule{rule}}))
		if got := keepsRows(in, []int{0, 1, 2}); got == c.broken {
			t.Errorf("%v against %g: %t", c.amounts, c.limit, got)
		}
	}
}

func TestTotalsAndRemainderAgreeWithTheCheckOfAPlan(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Rules: true})
		rules := in.RuleSet()
		var left instance.Remainder
		states := rules.States()
		possible := rules.Remainder(&left, states)
		for open := range testkit.Subsets(in.Sites()) {
			isOpen := maskOf(in, open)
			if !keepsRows(in, open) {
				continue
			}
			for i, state := range states {
				if !possible || state != instance.Free && isOpen[i] != (state == instance.ForcedOpen) {
					t.Fatalf("seed %d: the remainder %v rules out the plan %v", seed, states, open)
				}
			}
			totals := rules.Totals(open)
			for opened := range in.Sites() {
				for _, closed := range append([]int{-1}, open...) {
					if isOpen[opened] {
						continue
					}
					after := slices.DeleteFunc(append([]int{opened}, open...), func(i int) bool { return i == closed })
					if want := keepsRows(in, after); totals.Allows(opened, closed) != want {
						t.Fatalf("seed %d: from %v to %v is allowed: want %v", seed, open, after, want)
					}
				}
			}
		}
	}
}

// keepsRows reports that a plan follows the states and keeps the linear rules.
func keepsRows(in *instance.Instance, open []int) bool {
	isOpen := maskOf(in, open)
	for i, state := range in.RuleSet().States() {
		if state != instance.Free && isOpen[i] != (state == instance.ForcedOpen) {
			return false
		}
	}
	return !slices.ContainsFunc(in.RuleSet().Values(isOpen, nil), func(v instance.RuleValue) bool { return v.Broken })
}
