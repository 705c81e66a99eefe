package problem

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"uflh/instance"
	"uflh/internal/testkit"
)

// addRandomRuleCuts tries cuts on random sets of customers, and on random heads of lists.
func addRandomRuleCuts(nd *Node, to *RuleCuts, random *rand.Rand) {
	old := len(to.List)
	if nd.Rules().Loads() != nil {
		var c Catchment
		c.Index(nd)
		for _, id := range slices.Concat(nd.ids, nd.opened) {
			var wanted []int32
			for _, k := range random.Perm(c.Choices(id).Len()) {
				wanted = append(wanted, int32(k))
			}
			all := uint64(1)<<len(c.Focus(id, wanted)) - 1
			for range 4 {
				c.AddClique(to, all&random.Uint64()&random.Uint64())
				c.AddCover(to, all&random.Uint64())
			}
		}
	}
	for j, r := range nd.rows {
		if last := random.Int32N(r.Head); nd.Grouped() && nd.Group(nd.site[r.Start+last]) >= 0 {
			nd.AddGroupCut(to, j, last)
		}
	}
	for k := range to.List[old:] {
		to.List[old+k].Mu = 1e-3
	}
}

// checkRuleCuts holds each cut against each plan of the node.
func checkRuleCuts(t rapid.TB, nd *Node, cuts *RuleCuts, plans []pricedPlan) {
	for _, p := range plans {
		isOpen := func(i int32) bool { return slices.Contains(p.Open, int(nd.ids[i])) }
		for _, c := range cuts.List {
			sign, weight, limit := c.Coefficients()
			sum := 0.0
			for _, s := range c.spans {
				r := nd.rows[s.Row]
				rank := int32(slices.IndexFunc(nd.site[r.Start:r.End()], isOpen))
				if rank < 0 {
					rank = r.Length
				}
				if s.From <= rank && rank < s.To {
					sum += sign
				}
			}
			for _, i := range c.sites {
				if isOpen(i) {
					sum += weight
				}
			}
			if sum > limit {
				t.Fatalf("plan %v breaks the cut %+v", p.Open, c)
			}
		}
	}
}

// tightlyRuled returns an instance in which capacities and groups bind.
func tightlyRuled(seed uint64) *instance.Instance {
	const sites, customers = 8, 12
	random := rand.New(rand.NewPCG(seed, 3))
	var b instance.Builder
	for range sites {
		testkit.Check(b.AddSite(instance.Site{FixedCost: float64(random.IntN(30)), Capacity: new(float64(9 + random.IntN(9)))}))
	}
	for range customers {
		var list []instance.Choice
		for _, i := range random.Perm(sites) {
			list = append(list, instance.Choice{Site: i, Cost: float64(random.IntN(20))})
		}
		testkit.Check(b.AddCustomer(instance.Customer{Demand: new(float64(1 + random.IntN(5)))}, list))
	}
	group := instance.LinearRule{Sites: random.Perm(sites)[:3], Amounts: []float64{1, 1, 1}, Max: new(1.0)}
	return testkit.Must(testkit.Must(b.Build()).With(instance.Rules{Linear: []instance.LinearRule{group}}))
}

func TestProbingAndRuleCutsLoseNoPlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		walkDown(t, tightlyRuled(seed), rand.New(rand.NewPCG(seed, 2)))
	})
}

func TestEveryKindOfRuleCutIsTried(t *testing.T) {
	var groups, cliques, covers int
	for seed := range uint64(20) {
		var cuts RuleCuts
		random := rand.New(rand.NewPCG(seed, 2))
		if nd := randomRoot(tightlyRuled(seed), random); nd != nil {
			addRandomRuleCuts(nd, &cuts, random)
		}
		for _, c := range cuts.List {
			*[]*int{&groups, &cliques, &covers}[min(c.most, 2)]++
		}
	}
	if min(groups, cliques, covers) == 0 {
		t.Errorf("%d group cuts, %d cliques and %d covers", groups, cliques, covers)
	}
}
