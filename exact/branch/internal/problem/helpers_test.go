package problem

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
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

// randomRoot returns a root with whole lists, or with rows so short that most must be lengthened.
func randomRoot(in *instance.Instance, random *rand.Rand) *Node {
	var layout Layout
	if random.IntN(3) > 0 {
		for j := range in.Customers() {
			extent := Extent{Head: random.Int32N(int32(2 + in.Sites()/4)), Below: math.Inf(-1)}
			if _, costs := in.List(j); len(costs) > 0 && random.IntN(2) == 0 {
				extent.Below = costs[random.IntN(len(costs))]
			}
			layout.Extents = append(layout.Extents, extent)
		}
		for _, j := range random.Perm(in.Customers()) {
			layout.Order = append(layout.Order, int32(j))
		}
	}
	return testkit.Must(new(Builder).Root(context.Background(), New(in), layout, 2))
}

func randomCuts(nd *Node, random *rand.Rand, count int) (cuts []Cut) {
	var cutter Cutter
	for range count {
		chooser, cover := random.Int32N(int32(len(nd.rows))), random.Int32N(int32(len(nd.rows)))
		cuts = append(cuts, cutter.Derive(nd, chooser, cover, random.Uint64()&random.Uint64(), 1+random.Int32N(2*Window), 1+random.Int32N(2*Window)))
	}
	return cuts
}

// disturb moves some multipliers by about a size.
func disturb(nd *Node, m *Multipliers, random *rand.Rand, size float64, count int) {
	for range count {
		j, by := random.IntN(len(nd.rows)), size*random.NormFloat64()
		switch r := nd.rows[j]; {
		case random.IntN(8) == 0:
			row := random.IntN(len(m.Prices.Rows))
			m.Prices.Rows[row] += by / float64(1+9*min(row, 1))
		case len(m.Prices.Loads) > 0 && random.IntN(4) == 0:
			m.Prices.Loads[random.IntN(len(m.Prices.Loads))] += by / 20
			m.Prices.Served += by / 20 * float64(random.IntN(2))
		case len(m.RuleCuts.List) > 0 && random.IntN(4) == 0:
			m.RuleCuts.List[random.IntN(len(m.RuleCuts.List))].Mu += by
		case nd.classical:
			m.Values[j] += by
		case random.IntN(4) == 0 && len(m.Cuts) > 0:
			m.Cuts[random.IntN(len(m.Cuts))].Mu += float32(by)
		default:
			m.Lambda[r.Start+random.Int32N(r.Length)] += float32(by)
		}
	}
}

// climb raises the bound by random steps, which on a tiny node make it all but tight.
func climb(nd *Node, m *Multipliers, random *rand.Rand) {
	var c Certifier
	best := c.Bound(nd, m)
	for range 150 {
		trial := clone(m)
		size := math.Abs(nd.cost[random.IntN(len(nd.cost))]) + nd.fixed[random.IntN(len(nd.fixed))]
		if math.IsInf(size, 1) {
			continue
		}
		disturb(nd, &trial, random, size*random.Float64(), 1+random.IntN(2))
		if bound := c.Bound(nd, &trial); bound >= best {
			best, *m = bound, trial
		}
	}
}

func clone(m *Multipliers) Multipliers {
	prices := Prices{Rows: slices.Clone(m.Prices.Rows), Loads: slices.Clone(m.Prices.Loads), Served: m.Prices.Served}
	ruleCuts := RuleCuts{List: slices.Clone(m.RuleCuts.List)}
	return Multipliers{slices.Clone(m.Lambda), slices.Clone(m.Values), prices, slices.Clone(m.Cuts), ruleCuts}
}
