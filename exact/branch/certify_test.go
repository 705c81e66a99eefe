package branch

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
	"uflh/internal/trim"
)

// exactCost adds up a plan without any rounding.
func exactCost(in *instance.Instance, plan *eval.Plan) *big.Float {
	total := new(big.Float).SetPrec(2200)
	for _, i := range plan.Open {
		total.Add(total, big.NewFloat(in.Site(i).FixedCost))
	}
	for j, site := range plan.Assignment {
		cost := in.UnservedCost(j)
		if sites, costs := in.List(j); site != eval.Unserved {
			cost = costs[slices.Index(sites, int32(site))]
		}
		total.Add(total, big.NewFloat(cost))
	}
	return total
}

// checkCertificate holds a node's bound and prices against every plan in the node.
func checkCertificate(t *rapid.T, in *instance.Instance, nd *node) {
	var c certificate
	c.certify(nd)
	c.price(nd)
	for sites := range testkit.Subsets(len(nd.ids)) {
		plan, err := eval.Recount(in, nd.plan(sites))
		if err != nil {
			continue
		}
		bound := c.bound
		for i := range nd.ids {
			if slices.Contains(sites, i) {
				bound = atLeast(bound, c.bound+c.ifOpened[i])
			} else {
				bound = atLeast(bound, c.bound+c.ifClosed[i])
			}
		}
		if exactCost(in, plan).Cmp(big.NewFloat(bound)) < 0 {
			t.Fatalf("plan %v costs %v, below its bound of %v", plan.Open, plan.Cost, bound)
		}
	}
}

// The bound must hold for steered multipliers, which make it tight, and for wild
// ones, which make it cancel; with cuts; and in the nodes that inherit all this.
func TestCertificateHoldsForEveryPlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		in, random := testkit.Random(seed, testkit.Shape{MinSites: 3, MaxSites: 7}), rand.New(rand.NewPCG(seed, 2))
		r, temperature := warmedUp(in)
		if r == nil {
			return
		}
		for nd := r.nd; len(nd.rows) > 0; {
			r.attach(nd)
			for range 40 {
				r.advance(gentle, temperature)
				temperature *= 0.9
			}
			checkCertificate(t, in, nd)

			size := math.Pow(10, float64(random.IntN(24)-8))
			for _, row := range nd.rows {
				nd.lambda[row.start+random.Int32N(row.length)] += float32(size * random.NormFloat64())
			}
			for k := range nd.cuts {
				nd.cuts[k].mu += float32(size * random.Float64())
			}
			nd.rho += size * random.NormFloat64()
			checkCertificate(t, in, nd)

			decisions, child := make([]decision, len(nd.ids)), new(node)
			decisions[random.IntN(len(decisions))] = opened + decision(random.IntN(2))
			if !new(builder).build(child, nd, decisions) {
				return
			}
			checkCertificate(t, in, child)
			nd = child
		}
	})
}

func TestOverflowedMultipliersProveNothing(t *testing.T) {
	in := paperInstance(5, 5, 1)
	for _, wild := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		root := newRoot(in, trim.None(in))
		root.lambda[1] = float32(wild)
		if bound := new(certificate).certify(root); !math.IsInf(bound, -1) {
			t.Errorf("λ = %v gave the bound %v", wild, bound)
		}
	}
}
