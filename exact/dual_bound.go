package exact

import (
	"math"

	"uflh/exact/internal/down"
	"uflh/exact/mip"
	"uflh/internal/exactsum"
)

// dualBound returns a lower bound on a program from any multipliers of its rows, however inexact
// they are (Neumaier and Shcherbina, 2004). The columns' bounds must be 0 or 1. For multipliers u it is
//
//	Offset + Σ_r min(u_r·RowLower_r, u_r·RowUpper_r) + Σ_k min(d_k·Lower_k, d_k·Upper_k)
//
// with d = Cost − Aᵀu, summed exactly and rounded down. Where u solves the dual of the linear
// relaxation, that is the relaxation's value.
func dualBound(p *mip.Program, multipliers []float64) float64 {
	var total exactsum.Sum
	total.Add(p.Offset)
	reduced := make([]exactsum.Sum, p.Columns())
	for r, u := range multipliers {
		limit := p.RowLower[r]
		if u < 0 {
			limit = p.RowUpper[r]
		}
		if u == 0 || !(math.Abs(u*limit) <= math.MaxFloat64) {
			continue // a multiplier of the wrong sign counts as 0
		}
		addProduct(&total, u, limit)
		columns, values := p.Row(r)
		for t, k := range columns {
			addProduct(&reduced[k], -u, values[t])
		}
	}
	for k := range reduced {
		reduced[k].Add(p.Cost[k])
		d := down.Total(&reduced[k])
		total.Add(min(d*p.Lower[k], d*p.Upper[k]))
	}
	return down.Total(&total)
}

// addProduct adds a·b with what rounding takes from it.
func addProduct(sum *exactsum.Sum, a, b float64) {
	product := float64(a * b)
	sum.Add(product)
	sum.Add(math.FMA(a, b, -product))
}
