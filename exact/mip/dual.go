package mip

import (
	"math"

	"uflh/exact/internal/down"
	"uflh/internal/exactsum"
)

// DualBound returns a lower bound on the program from any multipliers of its
// rows, however inexact they are. For multipliers u it is
//
//	Offset + Σ_r min(u_r·RowLower_r, u_r·RowUpper_r) + Σ_k min(d_k·Lower_k, d_k·Upper_k)
//
// with d = Cost − Aᵀu, summed exactly and rounded down. Where u solves the dual
// of the linear relaxation, that is the relaxation's value. It is -Inf where a
// column without a bound is needed.
func (p *Program) DualBound(multipliers []float64) float64 {
	var total exactsum.Sum
	total.Add(p.Offset)
	reduced := make([]exactsum.Sum, p.Columns())
	for r, u := range multipliers {
		limit := p.RowLower[r]
		if u < 0 {
			limit = p.RowUpper[r]
		}
		if u == 0 || !finite(u*limit) {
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
		d, limit := reduced[k].Float(), p.Lower[k]
		if d < 0 {
			limit = p.Upper[k]
		}
		if d == 0 || limit == 0 {
			continue
		}
		if !finite(d * limit) {
			return math.Inf(-1)
		}
		if limit > 0 {
			addProduct(&total, down.Total(&reduced[k]), limit)
		} else {
			addProduct(&total, math.Nextafter(d, math.Inf(1)), limit)
		}
	}
	return down.Total(&total)
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// addProduct adds a·b with what rounding takes from it.
func addProduct(sum *exactsum.Sum, a, b float64) {
	product := float64(a * b)
	sum.Add(product)
	if rest := math.FMA(a, b, -product); rest != 0 {
		sum.Add(rest)
	}
}
