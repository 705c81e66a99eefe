package result

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
)

// randomInput has whole demands, distances and capacities, so that sums are exact.
func randomInput(seed uint64) *formats.Input {
	random := rand.New(rand.NewPCG(seed, 15))
	input, b := &formats.Input{Profit: true, DistanceUnit: "km"}, instance.Builder{}
	sites := 1 + random.IntN(4)
	for range sites {
		testkit.Check(b.AddSite(instance.Site{FixedCost: float64(random.IntN(9))}))
		input.Capacities = append(input.Capacities, []float64{float64(random.IntN(20)), math.Inf(1)}[random.IntN(4)/3])
	}
	var distances [][]float64
	for j := range 1 + random.IntN(8) {
		var list []instance.Choice
		distances = append(distances, make([]float64, sites))
		for _, i := range random.Perm(sites)[random.IntN(sites):] {
			list = append(list, instance.Choice{Site: i, Cost: -float64(random.IntN(9))})
			distances[j][i] = []float64{float64(random.IntN(120)), math.NaN()}[random.IntN(8)/7]
		}
		testkit.Check(b.AddCustomer(instance.Customer{Demand: new(float64(1 + random.IntN(9))), UnservedCost: new(0.0)}, list))
	}
	input.Instance, input.Distance = testkit.Must(b.Build()), func(j, i int) float64 { return distances[j][i] }
	return input
}

// demandWhere adds up the demand of the customers that pass a test.
func demandWhere(in *instance.Instance, plan *eval.Plan, test func(j, site int) bool) (demand float64) {
	for j, i := range plan.Assignment {
		if test(j, i) {
			demand += in.Demand(j)
		}
	}
	return demand
}

func TestLoadsAndProfitAgreeWithACount(t *testing.T) {
	fitting := map[bool]int{}
	for seed := range uint64(300) {
		input := randomInput(seed)
		in, plan := input.Instance, testkit.BruteForce(input.Instance).Any
		doc, overloads, earned := Describe(input, plan), 0, 0.0
		for k, i := range plan.Open {
			load, got := demandWhere(in, plan, func(_, site int) bool { return site == i }), doc.Capacity.Loads[k]
			if got.Load != load || got.Over != (load > input.Capacities[i]) {
				t.Fatalf("seed %d: site %d has %v of %v, not %+v", seed, i, load, input.Capacities[i], got)
			}
			if earned -= in.Site(i).FixedCost; got.Over {
				overloads++
			}
		}
		for j, i := range plan.Assignment {
			if sites, costs := in.List(j); i != eval.Unserved {
				earned -= costs[slices.Index(sites, int32(i))]
			}
		}
		if doc.Capacity.Fits != (overloads == 0) || len(doc.Warnings) != overloads || *doc.Profit != earned {
			t.Fatalf("seed %d: %d overloads and a profit of %v, but %+v", seed, overloads, earned, doc)
		}
		fitting[doc.Capacity.Fits]++
	}
	if len(fitting) != 2 {
		t.Errorf("plans that fit, and that do not: %v", fitting)
	}
}

func TestTravelAgreesWithACount(t *testing.T) {
	for seed := range uint64(300) {
		input := randomInput(seed)
		in, plan := input.Instance, testkit.BruteForce(input.Instance).Any
		within := func(most float64) float64 {
			return demandWhere(in, plan, func(j, i int) bool { return i != eval.Unserved && input.Distance(j, i) <= most })
		}
		doc, all := Describe(input, plan), demandWhere(in, plan, func(int, int) bool { return true })
		lost := demandWhere(in, plan, func(_, i int) bool { return i == eval.Unserved })
		if u := doc.Unserved; (u == nil) != (lost == 0) || u != nil && (u.Demand != lost || u.Share != lost/all) {
			t.Fatalf("seed %d: %v of %v is unserved, not %+v", seed, lost, all, u)
		}
		got, measured, total, worst := doc.Travel, within(math.Inf(1)), 0.0, 0.0
		if (got == nil) != (measured == 0) {
			t.Fatalf("seed %d: %v has a distance, but the travel is %+v", seed, measured, got)
		} else if got == nil {
			continue
		}
		for ; within(worst) < measured; worst++ {
			total += measured - within(worst)
		}
		if got.Mean != total/measured || got.Worst != worst || len(got.Within) > 10 || got.Within[len(got.Within)-1].Distance < worst {
			t.Fatalf("seed %d: mean %v and worst %v, not %+v", seed, total/measured, worst, got)
		}
		for _, reach := range got.Within {
			if want := within(reach.Distance) / all; reach.Share != want {
				t.Fatalf("seed %d: %+v, want %v", seed, reach, want)
			}
		}
	}
}

func TestDecimalsThatAddUpToTheCapacityFit(t *testing.T) {
	const text = `{"sites": [{}], "customers": [{"costs": [1], "demand": 0.1}, {"costs": [1], "demand": 0.2}]}`
	input := testkit.Must(formats.Read(t.Context(), strings.NewReader(text), "in", formats.Options{}))
	plan := testkit.Must(eval.Recount(input.Instance, []int{0}))
	for capacity, want := range map[float64]string{0.3: "", 0.2999999: "a load of 0.3, over its capacity of 0.2999999;"} {
		input.Capacities = []float64{capacity}
		doc := Describe(input, plan)
		if doc.Capacity.Fits != (want == "") || !strings.Contains(strings.Join(doc.Warnings, ""), want) {
			t.Errorf("capacity %v: %+v, with the warnings %q", capacity, doc.Capacity, doc.Warnings)
		}
	}
}
