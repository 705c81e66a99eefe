package check

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/proof"
	"uflh/internal/testkit"
	"uflh/internal/valid"
	"uflh/run"
)

func verdictOn(t *testing.T, in *instance.Instance, records []proof.Record, trailer proof.Trailer) (Verdict, error) {
	return Proof(t.Context(), in, bytes.NewReader(assemble(in, records, trailer)))
}

// No plan of twoShops leaves its customer unserved, so an unserved cost changes nothing.
func TestACostThatThePlanDoesNotPayWidensNoTolerance(t *testing.T) {
	for _, unserved := range []float64{-valid.MaxCost, -1e15, valid.MaxCost} {
		in := twoShops(instance.Rules{UnservedCost: &unserved})
		leaves := enumeration(in, 0, []int{0, 1})
		for k := range leaves {
			leaves[k].Exponent = 0
		}
		if v, err := verdictOn(t, in, leaves, proof.Trailer{Claim: 15, HasPlan: true, Open: []int{1}}); err == nil {
			t.Errorf("at an unserved cost of %g, the dearer plan has the verdict %+v", unserved, v)
		}
		v, err := verdictOn(t, in, leaves, proof.Trailer{Claim: 13, HasPlan: true, Open: []int{0}})
		if err != nil || v.Status != run.Optimal || v.Tolerance > 1e-12 {
			t.Errorf("at an unserved cost of %g, the optimum has the verdict %+v, %v", unserved, v, err)
		}
	}
}

func TestNeitherADearPlanNorAClaimWidensTheTolerance(t *testing.T) {
	in := twoShops(instance.Rules{MinOpen: new(0), UnservedCost: new(valid.MaxCost)})
	leaves := enumeration(in, 0, []int{0, 1})
	if v, err := verdictOn(t, in, leaves, proof.Trailer{Claim: 14, HasPlan: true}); err == nil {
		t.Errorf("a claim above the optimum has the verdict %+v", v)
	}
	if v, err := verdictOn(t, in, leaves, proof.Trailer{Claim: -1e300}); err != nil || v.Tolerance > 1e-12 {
		t.Errorf("%+v, %v", v, err)
	}
}

func TestThePlanMustKeepEveryRule(t *testing.T) {
	reasons := map[string]int{}
	for seed := range uint64(300) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5, Rules: seed%4 > 0})
		c := newProblem(t.Context(), in).newChecker()
		for open := range testkit.Subsets(in.Sites()) {
			cost, _, err := c.recount(open)
			plan, want := eval.Recount(in, open)
			if (err == nil) != (want == nil) || err == nil && cost != plan.Cost {
				t.Fatalf("seed %d, plan %v: got %v, %v; want %+v, %v", seed, open, cost, err, plan, want)
			}
			if err != nil {
				reasons[strings.Join(strings.Fields(err.Error())[:2], " ")]++
			}
		}
	}
	for _, reason := range []string{"it goes", "it opens", "it breaks", "it overloads", "it leaves", "it serves"} {
		if reasons[reason] == 0 {
			t.Errorf("no refusal began with %q", reason)
		}
	}
}

// longList has one customer, who lists twenty sites of no fixed cost. It costs 100 at each,
// but for one.
func longList(odd int, cost float64) *instance.Instance {
	var b instance.Builder
	var list []instance.Choice
	for i := range 20 {
		testkit.Check(b.AddSite(instance.Site{}))
		list = append(list, instance.Choice{Site: i, Cost: 100})
	}
	list[odd].Cost = cost
	testkit.Check(b.AddCustomer(instance.Customer{}, list))
	return testkit.Must(b.Build())
}

// The plan's cost is the only one without a unit, and lies beyond what the bound reads.
func TestThePlanHasAPartInTheUnit(t *testing.T) {
	v, err := verdictOn(t, longList(19, math.Nextafter(100, 101)), nil,
		proof.Trailer{Claim: 100, HasPlan: true, Open: []int{19}})
	if err != nil || v.LowerBound != 100 || v.Tolerance == 0 {
		t.Errorf("%+v, %v; want a bound of 100, with a tolerance", v, err)
	}
}

// With a unit of 100, the bound of 30 would round up to the plan's cost.
func TestTheUnreadRestOfAListHasAPartInTheUnit(t *testing.T) {
	in := longList(19, 30)
	c := newProblem(t.Context(), in).newChecker()
	if unit, _ := c.seen.unit().Float64(); unit != 10 || len(c.own.from(0, 0)) == in.Sites() {
		t.Errorf("the unit is %v, from %d entries", unit, len(c.own.from(0, 0)))
	}
	if v, err := verdictOn(t, in, nil, proof.Trailer{Claim: 100, HasPlan: true, Open: []int{0}}); err == nil {
		t.Errorf("the verdict is %+v, but the optimum is 30", v)
	}
}

// Only a block reads as far as the cost of 130, which is not the least of the list's rest.
func TestTheCostsThatABlockReadsHaveAPartInTheUnit(t *testing.T) {
	in := longList(12, 130)
	p := newProblem(t.Context(), in)
	before, _ := p.seen.unit().Float64()
	file := assemble(in, []proof.Record{{Rows: []proof.Row{{Value: 900}}}}, proof.Trailer{})
	blocks := team{problem: p, trees: newForest(), known: p.first}
	testkit.Must(blocks.readBlocks(testkit.Must(proof.NewReader(bytes.NewReader(file)))))
	if after, _ := p.seen.unit().Float64(); before != 100 || after != 10 {
		t.Errorf("the unit was %v before the block, and %v after it; want 100 and 10", before, after)
	}
}
