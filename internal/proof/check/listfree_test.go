package check

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/proof"
	"uflh/internal/testkit"
)

// listFreeBound is the formula of docs/proofs.md, on whole lists and without prices.
func listFreeBound(in *instance.Instance, states []instance.State, r *proof.Record) (bound float64) {
	residual := make([]float64, in.Sites())
	for j, row := range r.Rows {
		value := min(math.Ldexp(float64(row.Value), r.Exponent), in.UnservedCost(j))
		for site, cost := range in.Choices(j) {
			if states[site] == instance.ForcedOpen {
				value = min(value, cost)
			}
		}
		for site, cost := range in.Choices(j) {
			residual[site] -= max(0, value-cost)
		}
		bound += value
	}
	for i, state := range states {
		switch fixed := in.Site(i).FixedCost; state {
		case instance.ForcedOpen:
			bound += fixed
		case instance.Free:
			bound += min(0, fixed+residual[i])
		}
	}
	return bound
}

// largeMap has enough pairs for its lists to be worked out when read.
func largeMap(random *rand.Rand, seed uint64) *instance.Instance {
	const sites, customers = 1200, 160
	point := func() *instance.Point { return &instance.Point{X: 40 * random.Float64(), Y: 40 * random.Float64()} }
	g := []instance.Geometry{{}, {Rounding: instance.RoundNearest}, {Radius: 57}, {Rate: new(-0.5)},
		{MaxDistance: new(25.0)}, {Rounding: instance.RoundUp, Rate: new(-1.0), MaxDistance: new(26.0)}}[seed%6]
	b := instance.Builder{Ties: instance.Ties(random.IntN(2))}
	for range sites {
		testkit.Check(b.AddSite(instance.Site{Location: point(), FixedCost: float64(random.IntN(30))}))
		if seed/6%2 == 1 {
			g.Attractiveness = append(g.Attractiveness, 0.5+2*random.Float64())
		}
	}
	testkit.Check(b.SetGeometry(g))
	for range customers {
		customer := instance.Customer{Location: point(), Demand: new(float64(random.IntN(3)))}
		if random.IntN(2) == 0 {
			customer.UnservedCost = new(20 * random.Float64())
		}
		testkit.Check(b.AddLocatedCustomer(customer))
	}
	return testkit.Must(b.Build())
}

// On a map the checker finds a customer's cheap sites without its list, and after a core among fewer sites.
func TestAListFreeBoundOnAMapIsThatOfTheWholeLists(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 12))
		in := largeMap(random, seed)
		if in.StoredEntries() > 0 {
			t.Fatalf("seed %d: the lists are stored", seed)
		}
		c, states := newProblem(t.Context(), in).newChecker(), slices.Clone(in.RuleSet().States())
		r := &proof.Record{ListFree: true, Exponent: -10}
		for j := range int32(in.Customers()) {
			r.Rows = append(r.Rows, proof.Row{Customer: j, Value: random.Int64N(50<<10) - 25<<10})
		}
		for _, closed := range []int{0, 900} {
			core := proof.Record{Core: true, Implied: []proof.Branch{proof.NewBranch(1199, true)}}
			for i := range int32(closed) {
				core.Implied = append(core.Implied, proof.NewBranch(i, false))
			}
			testkit.Check(c.learn(&core, 0))
			r.Path = []proof.Branch{proof.NewBranch(1000, true), proof.NewBranch(1001, false)}
			for _, branch := range slices.Concat(core.Implied, r.Path) {
				states[branch.Site()] = stateOf(branch)
			}
			if got, want := testkit.Must(c.bound(r)), listFreeBound(in, states, r); math.Abs(got-want) > 1e-3 {
				t.Errorf("seed %d, %d sites closed: the bound is %v, want %v", seed, closed, got, want)
			}
		}
	}
}

// Merged customers have lists of their own.
func TestAListFreeBoundOfMergedCustomersHolds(t *testing.T) {
	tight := 0
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5, MaxCustomers: 1, Rules: seed%2 == 0})
		in = testkit.Crowded(in, seed, 3)
		best, random := testkit.BruteForce(in).Best, rand.New(rand.NewPCG(seed, 13))
		c := newProblem(t.Context(), in).newChecker()
		groups, err := c.mergeLists(&proof.Merge{GroupOf: make([]int32, 3), Groups: 1})
		if err != nil || best == nil {
			continue
		}
		c.assume(groups, c.first)
		_, exponent := math.Frexp(best.Cost)
		bound := climb(random, c, &proof.Record{ListFree: true, Exponent: exponent - 7, Rows: []proof.Row{{}}})
		if bound > best.Cost {
			t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, bound, best.Cost)
		} else if bound >= best.Cost-0.02*math.Abs(best.Cost) {
			tight++
		}
	}
	if tight < 30 {
		t.Errorf("only %d bounds came near the optimum", tight)
	}
}

func TestAListFreeRecordNeedsEveryRowAndNoPriceOnDemand(t *testing.T) {
	c := newProblem(t.Context(), twoShops(instance.Rules{Capacity: new(5.0)})).newChecker()
	for _, r := range []proof.Record{
		{ListFree: true},
		{ListFree: true, Rows: []proof.Row{{}}, Prices: []proof.Price{{Rule: 0, Value: -1}}},
		{ListFree: true, Rows: []proof.Row{{}}, Prices: []proof.Price{{Rule: c.size.ServedRule(), Value: 1}}},
	} {
		if bound, err := c.bound(&r); err == nil {
			t.Errorf("%+v has the bound %v", r, bound)
		}
	}
}

// The record alone reads the cost of 130. With a unit of 100, its bound of 130 would round up to 200.
func TestTheCostsThatAListFreeRecordReadsHaveAPartInTheUnit(t *testing.T) {
	var path []proof.Branch
	for i := range int32(20) {
		path = append(path, proof.NewBranch(i, i == 12))
	}
	c := newProblem(t.Context(), longList(12, 130)).newChecker()
	bound := testkit.Must(c.bound(&proof.Record{ListFree: true, Path: path, Rows: []proof.Row{{Value: 900}}}))
	if rounded, _, _ := c.roundUp(bound); bound != 130 || rounded != 130 {
		t.Errorf("the bound is %v, and %v as rounded; want 130", bound, rounded)
	}
}
