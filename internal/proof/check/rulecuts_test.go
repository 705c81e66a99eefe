package check

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/proof"
	"uflh/internal/testkit"
)

// eachLoadedNode visits random paths of instances with capacities, with the feasible plans that follow each.
func eachLoadedNode(t *testing.T, visit func(c *checker, random *rand.Rand, plans []*eval.Plan)) {
	for seed := range uint64(600) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 4, MaxSites: 7, MaxCustomers: 9, Rules: true})
		random := rand.New(rand.NewPCG(seed, 11))
		if seed%2 == 0 {
			in = testkit.Must(in.With(instance.Rules{Capacity: new(2 + 4*random.Float64())}))
		}
		if in.RuleSet().Loads() == nil {
			continue
		}
		c := newProblem(t.Context(), in).newChecker()
		branch := proof.NewBranch(random.Int32N(int32(in.Sites())), random.IntN(2) == 0)
		strays := func(plan *eval.Plan) bool { return branch.Open() != slices.Contains(plan.Open, branch.Site()) }
		plans := slices.DeleteFunc(allPlans(in), strays)
		if testkit.Must(c.bound(&proof.Record{Empty: true, Path: []proof.Branch{branch}})) < math.Inf(1) {
			visit(c, random, plans)
		} else if len(plans) > 0 {
			t.Fatalf("seed %d: the plan %v follows a path that is taken for empty", seed, plans[0].Open)
		}
	}
}

// favourite returns a customer's first open site, even if that is far, or -1.
func favourite(in *instance.Instance, plan *eval.Plan, j int32) int32 {
	for site := range in.Choices(int(j)) {
		if slices.Contains(plan.Open, int(site)) {
			return site
		}
	}
	return -1
}

func TestNoPlanMakesABarredChoice(t *testing.T) {
	barred := 0
	eachLoadedNode(t, func(c *checker, _ *rand.Rand, plans []*eval.Plan) {
		for j := range int32(c.size.Customers) {
			c.readOptions(int(j), math.Inf(1))
			c.probe(j, c.size.Sites)
			for _, plan := range plans {
				site, cost := favourite(c.in, plan, j), c.customers[j].fallback
				for _, o := range c.optionsOf(j) {
					if o.site == site {
						cost = o.cost
					} else if o.cost == unbounded {
						barred++
					}
				}
				if cost == unbounded {
					t.Fatalf("in the plan %v customer %d goes to site %d, which is barred", plan.Open, j, site)
				}
			}
		}
	})
	if barred < 500 {
		t.Errorf("only %d choices were barred", barred)
	}
}

func TestEveryPlanKeepsALoadCutThatIsAccepted(t *testing.T) {
	tight, refused := map[int32]int{}, 0
	eachLoadedNode(t, func(c *checker, random *rand.Rand, plans []*eval.Plan) {
		for range 100 {
			cut := proof.LoadCut{Site: random.Int32N(int32(c.size.Sites)), Most: random.Int32N(3)}
			for range 1 + random.IntN(4) {
				cut.Customers = append(cut.Customers, random.Int32N(int32(c.size.Customers)))
			}
			if c.checkLoadCut(&cut) != nil {
				refused++
				continue
			}
			for _, plan := range plans {
				elsewhere := func(j int32) bool { return favourite(c.in, plan, j) != cut.Site }
				going := int32(len(slices.DeleteFunc(slices.Clone(cut.Customers), elsewhere)))
				if going > cut.Most {
					t.Fatalf("the plan %v breaks %+v", plan.Open, cut)
				} else if going == cut.Most && len(cut.Customers) > int(cut.Most) {
					tight[cut.Most]++
				}
			}
		}
	})
	if tight[1] < 100 || tight[2] < 100 || refused < 1000 {
		t.Errorf("by their limits, %v cuts were tight, and %d were refused", tight, refused)
	}
}

// The cover lists only site 0, and the chooser only site 1. The cut between them holds if the cover must be served.
func TestACornerBeyondACoversOptionsCountsOnlyWithoutAFallback(t *testing.T) {
	for want, unserved := range map[float64]*float64{5: nil, 2: new(9.0)} {
		var b instance.Builder
		testkit.Check(b.AddSite(instance.Site{}))
		testkit.Check(b.AddSite(instance.Site{}))
		testkit.Check(b.AddCustomer(instance.Customer{UnservedCost: unserved}, []instance.Choice{{Site: 0, Cost: 5}}))
		testkit.Check(b.AddCustomer(instance.Customer{UnservedCost: new(10.0)}, []instance.Choice{{Site: 1}}))
		c := newProblem(t.Context(), testkit.Must(b.Build())).newChecker()
		cut := proof.Cut{Chooser: 1, Mu: 3, Corners: []int32{1}}
		r := proof.Record{Rows: []proof.Row{{Value: 2, Cuts: []proof.Cut{cut}}, {Customer: 1, Value: 3}}}
		if got := testkit.Must(c.bound(&r)); got != want {
			t.Errorf("the bound is %v, want %v", got, want)
		}
	}
}

// The credit for the far site at the end of the list is lost if that closes, which the row must count.
func TestAFarOptionAtTheEndOfAListHasItsPenalty(t *testing.T) {
	var b instance.Builder
	for _, state := range []instance.State{instance.Free, instance.Free, instance.ForcedClosed} {
		testkit.Check(b.AddSite(instance.Site{FixedCost: 1, State: state}))
	}
	testkit.Check(b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 0, Cost: 5}, {Site: 1}, {Site: 2}}))
	rules := instance.Rules{MaxDistance: new(0.0), Distance: func(_, site int) float64 { return float64(site % 2) }}
	c := newProblem(t.Context(), testkit.Must(testkit.Must(b.Build()).With(rules))).newChecker()
	row := proof.Row{Value: 3, Reach: 9, Credits: []proof.Credit{{Site: 1, Amount: 2}}}
	r := proof.Record{Implied: []proof.Branch{proof.NewBranch(1, true)}, Rows: []proof.Row{row}}
	if got := testkit.Must(c.bound(&r)); got != 5 {
		t.Errorf("closing the far site has the bound %v, want 5", got)
	}
}
