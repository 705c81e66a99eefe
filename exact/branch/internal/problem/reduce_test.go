package problem

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/internal/trace"
)

// pricedPlan is a feasible plan with its cost in exact arithmetic.
type pricedPlan struct {
	*eval.Plan
	exact *big.Float
}

func feasiblePlans(in *instance.Instance) (plans []pricedPlan) {
	for open := range testkit.Subsets(in.Sites()) {
		if plan, err := eval.Recount(in, open); err == nil {
			plans = append(plans, pricedPlan{plan, exactCost(in, plan)})
		}
	}
	return plans
}

func (p pricedPlan) below(bound float64) bool { return p.exact.Cmp(big.NewFloat(bound)) < 0 }

// holds reports whether a plan of a restriction's node is one of the restriction's.
func (r Restriction) holds(p pricedPlan) bool {
	isOpen := func(i int32) bool { return slices.Contains(p.Open, int(r.node.ids[i])) }
	for i, d := range r.decisions {
		if d != Undecided && d != decisionOf(isOpen(int32(i))) {
			return false
		}
	}
	return true
}

// side returns the part of a restriction in which an undecided site is opened or closed.
func side(r Restriction, site int, open bool) Restriction {
	part, _ := r.Below([]trace.Branch{{Site: r.node.ids[site], Open: open}})
	return part
}

// checkReduction holds all that a reduction says against the true cost of each plan of its node.
func checkReduction(t rapid.TB, r Reduction, cutoff float64, plans []pricedPlan) {
	if r.Pruned < cutoff {
		t.Fatalf("plans were pruned at %v, below the cutoff of %v", r.Pruned, cutoff)
	}
	for _, p := range plans {
		if p.below(r.Bound) {
			t.Fatalf("plan %v costs %v, below the bound of %v", p.Open, p.Cost, r.Bound)
		}
		if r.Empty || !r.Rest.holds(p) {
			if p.below(r.Pruned) {
				t.Fatalf("plan %v costs %v, and was pruned at %v", p.Open, p.Cost, r.Pruned)
			}
			continue
		}
		for i, d := range r.Rest.decisions {
			if d != Undecided {
				continue
			}
			open := slices.Contains(p.Open, int(r.Rest.node.ids[i]))
			if !side(r.Rest, i, open).holds(p) || side(r.Rest, i, !open).holds(p) {
				t.Fatalf("plan %v is not on its own side of site %d alone", p.Open, i)
			}
		}
	}
}

// A walk down a tree. At each node the bound, the prices and the fixing
// must hold for good multipliers, which make them tight, and for wild ones, which make
// them cancel; with cuts; and with short rows. At the bottom the cost must be true.
func TestReductionsHoldForEveryPlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		for _, seed := range []uint64{seed, seed + 1, seed + 2, seed + 3, seed + 4, seed + 5} {
			walkDown(t, testkit.Random(seed, testkit.Shape{MinSites: 3, MaxSites: 7, Rules: seed%2 == 0}), rand.New(rand.NewPCG(seed, 2)))
		}
	})
}

func walkDown(t *rapid.T, in *instance.Instance, random *rand.Rand) {
	nd, m, plans := randomRoot(in, random), new(Multipliers), feasiblePlans(in)
	if nd != nil {
		m.Reset(nd)
	}
	var c Certifier
	b := Builder{CountsBudgets: true}
	for nd != nil && len(nd.rows) > 0 && len(plans) > 0 {
		if !nd.classical {
			m.Cuts = append(m.Cuts, randomCuts(nd, random, 4)...)
		}
		addRandomRuleCuts(nd, &m.RuleCuts, random)
		checkRuleCuts(t, nd, &m.RuleCuts, plans)
		wild := clone(m)
		disturb(nd, &wild, random, math.Pow(10, float64(random.IntN(24)-8)), 2*len(nd.rows))
		climb(nd, m, random)
		var r Reduction
		for _, m := range []*Multipliers{&wild, m, m, m} {
			cutoff := math.Nextafter(plans[random.IntN(len(plans))].Cost, math.Inf(1))
			c.ForProof = random.IntN(2) == 0
			r = c.Reduce(nd, m, cutoff)
			checkReduction(t, r, cutoff, plans)
		}
		if r.Empty {
			return
		}
		part := r.Rest
		if site := random.IntN(len(nd.ids)); part.decisions[site] == Undecided {
			part = side(r.Rest, site, random.IntN(3) == 0)
		}
		var lengthen []int32
		for j := range int32(len(nd.rows)) {
			if random.IntN(4) == 0 {
				lengthen = append(lengthen, j)
			}
		}
		plans = slices.DeleteFunc(plans, func(p pricedPlan) bool { return !part.holds(p) })
		child, inherited := new(Node), new(Multipliers)
		if nd, m = child, inherited; !b.Build(child, inherited, part, &wild, lengthen) {
			nd = nil
		} else if random.IntN(2) == 0 {
			m.Reset(nd)
		}
	}
	if nd == nil && len(plans) > 0 {
		t.Fatalf("the feasible plan %v was lost", plans[0].Open)
	}
	if len(plans) == 0 || !nd.Solved() {
		return
	}
	open, bound := nd.Complete(m)
	best := testkit.Must(eval.Recount(in, open))
	for _, p := range plans {
		if p.Cost < best.Cost || p.below(bound) || p.below(c.Bound(nd, m)) {
			t.Fatalf("a node was completed by %v at %v, with the bound %v, but %v costs %v", open, best.Cost, bound, p.Open, p.Cost)
		}
	}
}

// customersAt returns the root of an instance of free sites, at which each customer
// has the given costs in the given order, and its plans.
func customersAt(t *testing.T, fixed []float64, lists ...[]float64) (*Node, *Multipliers, []pricedPlan) {
	var b instance.Builder
	for _, cost := range fixed {
		testkit.Check(b.AddSite(instance.Site{FixedCost: cost}))
	}
	for _, costs := range lists {
		var list []instance.Choice
		for i, cost := range costs {
			list = append(list, instance.Choice{Site: i, Cost: cost})
		}
		testkit.Check(b.AddCustomer(instance.Customer{}, list))
	}
	in, m := testkit.Must(b.Build()), new(Multipliers)
	nd := testkit.Must(new(Builder).Root(t.Context(), New(in), Layout{}, 1))
	m.Reset(nd)
	return nd, m, feasiblePlans(in)
}

// The site's Σλ is 2⁶⁰ + 1 − 2⁶⁰, which float64 takes for 0, and the rows' values are small.
func TestTheMarginCoversMultipliersThatCancel(t *testing.T) {
	nd, m, plans := customersAt(t, []float64{0, 0}, []float64{-0x1p59}, []float64{5}, []float64{0x1p59}, []float64{1, 0})
	m.Lambda[nd.rows[0].Start], m.Lambda[nd.rows[1].Start], m.Lambda[nd.rows[2].Start] = 0x1p59, 50, -0x1p59
	checkReduction(t, new(Certifier).Reduce(nd, m, math.Inf(1)), math.Inf(1), plans)
}

// A price of 1 takes in a thousand terms that each round it up by most of a last digit,
// while the bound is 0 and has no margin.
func TestPricesAreShrunkForTheirRounding(t *testing.T) {
	lists := append([][]float64{{1, 0}}, slices.Repeat([][]float64{{0x1.2p-53, 0}}, 1000)...)
	nd, m, plans := customersAt(t, []float64{0, 0}, lists...)
	checkReduction(t, new(Certifier).Reduce(nd, m, math.Inf(1)), math.Inf(1), plans)
}

func TestOverflowedMultipliersProveNothing(t *testing.T) {
	for _, wild := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		nd, m, _ := customersAt(t, []float64{1, 1}, []float64{2, 1}, []float64{3, 4})
		m.Lambda[1] = float32(wild)
		if r := new(Certifier).Reduce(nd, m, 0); !math.IsInf(r.Bound, -1) || r.Empty || len(r.Fixed) > 0 {
			t.Errorf("λ = %v gave %+v", wild, r)
		}
	}
	for _, wild := range []float64{math.NaN(), math.Inf(1)} {
		nd, m, _ := customersAt(t, []float64{1, 1}, []float64{1, 2}, []float64{3, 4})
		if m.Values[1] = wild; !math.IsInf(new(Certifier).Bound(nd, m), -1) {
			t.Errorf("v = %v gave a bound", wild)
		}
	}
}
