package explain

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

var (
	exactCosts = testkit.Shape{MaxSites: 6, Costs: []testkit.Costs{testkit.SmallIntegers, testkit.Integers}}
	underRules = testkit.Shape{MaxSites: 6, Costs: exactCosts.Costs, Rules: true}
)

// feasiblePlans returns every feasible plan of a small instance.
func feasiblePlans(in *instance.Instance) (plans []*eval.Plan) {
	for open := range testkit.Subsets(in.Sites()) {
		if plan, err := eval.Recount(in, open); err == nil {
			plans = append(plans, plan)
		}
	}
	return plans
}

// flipped recounts a plan with the sites opened or closed; nil if that is infeasible.
func flipped(in *instance.Instance, plan *eval.Plan, sites ...int) *eval.Plan {
	open := slices.Clone(plan.Open)
	for _, i := range sites {
		if at := slices.Index(open, i); at >= 0 {
			open = slices.Delete(open, at, at+1)
		} else {
			open = append(open, i)
		}
	}
	changed, _ := eval.Recount(in, open)
	return changed
}

// randomMap has attractive sites, so that a favourite may be too far, and some competitors.
func randomMap(seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	somewhere := func() *instance.Point { return &instance.Point{X: 10 * random.Float64(), Y: 10 * random.Float64()} }
	var b instance.Builder
	var geometry instance.Geometry
	for i := range 6 {
		site := instance.Site{Location: somewhere(), Competitor: i == 0 && seed%2 == 0}
		if !site.Competitor {
			site.FixedCost, site.Capacity = 9*random.Float64(), new(float64(5+random.IntN(20)))
		}
		testkit.Check(b.AddSite(site))
		geometry.Attractiveness = append(geometry.Attractiveness, 1+2*random.Float64())
	}
	testkit.Check(b.SetGeometry(geometry))
	for range 8 {
		customer := instance.Customer{Location: somewhere(), Demand: new(float64(1 + random.IntN(3)))}
		if seed%4 != 1 {
			customer.UnservedCost = new(20 * random.Float64())
		}
		testkit.Check(b.AddLocatedCustomer(customer))
	}
	rules := []instance.Rules{{MaxDistance: new(6.0)}, {Cover: new(4.0)}, {MinServed: new(0.6)}}[seed%3]
	return testkit.Must(testkit.Must(b.Build()).With(rules))
}

func TestMovesAgreeWithRecounts(t *testing.T) {
	t.Parallel()
	for seed := range uint64(120) {
		for _, in := range []*instance.Instance{
			testkit.Random(seed, exactCosts), testkit.Random(seed, underRules), randomMap(seed),
		} {
			for _, plan := range feasiblePlans(in) {
				var isLonger func(j, i int) bool
				if seed%5 == 0 {
					isLonger = func(j, i int) bool { return i != plan.Assignment[j] && (i+j)%5 == 0 }
				}
				checkMoves(t, seed, in, plan, isLonger)
			}
		}
	}
}

func checkMoves(t *testing.T, seed uint64, in *instance.Instance, plan *eval.Plan, isLonger func(j, i int) bool) {
	// change is +Inf for a move that is not allowed.
	change := func(sites ...int) float64 {
		changed := flipped(in, plan, sites...)
		if changed == nil {
			return math.Inf(1)
		}
		for j, i := range changed.Assignment {
			if isLonger != nil && i != eval.Unserved && isLonger(j, i) {
				return math.Inf(1)
			}
		}
		return changed.Cost - plan.Cost
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
	sites, brief := priceMoves(in, plan, false, isLonger), priceMoves(in, plan, true, isLonger)
	for i, site := range sites {
		if want := change(i); site.allowed() == math.IsInf(want, 1) || site.allowed() && !near(site.Change, want) {
			t.Fatalf("seed %d, plan %v, site %d: %+v, but the change is %v", seed, plan.Open, i, site, want)
		}
		if serving := map[bool]*eval.Plan{true: plan, false: flipped(in, plan, i)}[site.Open]; serving != nil {
			own := slices.DeleteFunc(slices.Clone(serving.Assignment), func(k int) bool { return k != i })
			if len(own) != site.Customers {
				t.Fatalf("seed %d, plan %v: site %d has %d customers, not %d",
					seed, plan.Open, i, len(own), site.Customers)
			}
		}
		best := math.Inf(1)
		for other := range sites {
			if sites[other].Open != site.Open {
				best = min(best, change(i, other))
			}
		}
		swap := site.Swap
		isBest := swap != nil && near(swap.Change, best) && near(change(i, swap.With), best)
		if !isBest && (swap != nil || !math.IsInf(best, 1)) {
			t.Fatalf("seed %d, plan %v, site %d: the swap is %+v, but the best is %v", seed, plan.Open, i, swap, best)
		}
		site.Swap = nil
		if site.Open && !reflect.DeepEqual(site, brief[i]) {
			t.Fatalf("seed %d, site %d: without the closed sites %+v, want %+v", seed, i, brief[i], site)
		}
	}
	if closed := bestClosed(brief); closed != nil {
		t.Fatalf("seed %d: sites %v are offered without a price", seed, closed)
	}
}
