package classical

import "uflh/exact/branch/internal/problem"

// opening is the sites' part of the bound.
type opening struct {
	residual, ranked []float64 // what the rows leave of the fixed costs, and a copy to reorder
	open             []uint8   // 0 or 1
	rho              float64
}

// openSites opens the sites with the least residuals that pay and that the limits
// allow, sets ρ to where it draws the line, and returns the residuals' sum.
func (g *opening) openSites(nd *problem.Node) (sum float64) {
	paying := 0
	for _, residual := range g.residual {
		if residual < 0 {
			paying++
		}
	}
	minOpen, maxOpen := nd.Limits()
	count := min(max(paying, minOpen), maxOpen)
	g.rho = 0
	if count != paying {
		rank := count // of the first site that stays closed
		if count > paying {
			rank-- // of the last that opens
		}
		g.ranked = append(g.ranked[:0], g.residual...)
		g.rho = -nthLeast(g.ranked, rank)
	}
	clear(g.open)
	for i, residual := range g.residual {
		if residual < -g.rho {
			g.open[i], sum, count = 1, sum+residual, count-1
		}
	}
	for i := 0; i < len(g.residual) && count > 0; i++ {
		if g.residual[i] == -g.rho {
			g.open[i], sum, count = 1, sum-g.rho, count-1
		}
	}
	return sum
}

// nthLeast returns the value that sorting would put at a rank, by Hoare's selection.
// It reorders the values.
func nthLeast(values []float64, rank int) float64 {
	for low, high := 0, len(values)-1; low < high; {
		pivot, left, right := values[rank], low, high
		for left <= right {
			for values[left] < pivot {
				left++
			}
			for values[right] > pivot {
				right--
			}
			if left <= right {
				values[left], values[right] = values[right], values[left]
				left, right = left+1, right-1
			}
		}
		if right < rank {
			low = left
		}
		if rank < left {
			high = right
		}
	}
	return values[rank]
}
