package presolve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestAMergeChangesNoPlan(t *testing.T) {
	merged := 0
	for seed := range uint64(150) {
		few := testkit.Random(seed, testkit.Shape{MinSites: 2, MaxSites: 5, MaxCustomers: 6, Rules: seed%4 != 0})
		in, inOrder := testkit.Crowded(few, seed, 2+leastEntries/(few.Entries()+1)*2), seed%3 == 0
		m := Of(t.Context(), in, inOrder)
		if m.GroupOf == nil {
			continue
		}
		merged++
		for open := range testkit.Subsets(in.Sites()) {
			want, _ := eval.Recount(in, open)
			got, _ := eval.Recount(m.Instance, open)
			if (got == nil) != (want == nil) {
				t.Fatalf("seed %d: %v gives %+v, want %+v", seed, open, got, want)
			}
			if got != nil && (got.Cost > want.Cost || want.Cost-got.Cost > 1e-14*size(in, want)) {
				t.Fatalf("seed %d: %v costs %v, want %v", seed, open, got.Cost, want.Cost)
			}
			for j, group := range m.GroupOf {
				if got != nil && in.RuleSet().Loads() != nil && got.Assignment[group] != want.Assignment[j] {
					t.Fatalf("seed %d: under %v, customer %d does not go with its group", seed, open, j)
				}
			}
		}
	}
	if merged < 100 {
		t.Errorf("only %d instances were merged", merged)
	}
}

// size returns the sum of the absolute values of a plan's terms.
func size(in *instance.Instance, plan *eval.Plan) float64 {
	sum := plan.FixedCost
	for j, site := range plan.Assignment {
		cost := in.UnservedCost(j)
		if site != eval.Unserved {
			_, cost = in.Rank(j, site)
		}
		sum += math.Abs(cost)
	}
	return sum
}

func TestTheOrderOfEqualCostsCountsOnlyUnderLoads(t *testing.T) {
	var b instance.Builder
	for range 3 {
		testkit.Check(b.AddSite(instance.Site{}))
	}
	for j := range 400 {
		list := []instance.Choice{{Site: j % 2, Cost: float64(j)}, {Site: 1 - j%2, Cost: float64(j)}, {Site: 2, Cost: -1}}
		testkit.Check(b.AddCustomer(instance.Customer{}, list))
	}
	in := testkit.Must(b.Build())
	for _, c := range []struct {
		rules  instance.Rules
		groups int32
	}{{instance.Rules{}, 1}, {instance.Rules{Capacity: new(300.0)}, 2}, {instance.Rules{Capacity: new(300.0), ForceClosed: []int{0}}, 1}} {
		if m := Of(t.Context(), testkit.Must(in.With(c.rules)), false); slices.Max(m.GroupOf)+1 != c.groups {
			t.Errorf("%+v: %d groups, want %d", c.rules, slices.Max(m.GroupOf)+1, c.groups)
		}
	}
}

func TestEqualCustomersMergeWhereverTheirRunsOfEqualCostsEnd(t *testing.T) {
	const sites = shortHead + 8
	for _, inOrder := range []bool{false, true} {
		var b instance.Builder
		for range sites {
			testkit.Check(b.AddSite(instance.Site{}))
		}
		random := rand.New(rand.NewPCG(1, 1))
		for range 100 {
			var list []instance.Choice
			for k, site := range random.Perm(sites) { // any order of one cost, or one order of any costs
				choice := instance.Choice{Site: site, Cost: 1}
				if inOrder {
					choice = instance.Choice{Site: k, Cost: float64(random.IntN(2))}
				}
				list = append(list, choice)
			}
			testkit.Check(b.AddCustomer(instance.Customer{}, list))
		}
		if got := Of(t.Context(), testkit.Must(b.Build()), inOrder).Instance.Customers(); got != 1 {
			t.Errorf("in order %v: %d groups, want 1", inOrder, got)
		}
	}
}
