package classical

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
	"uflh/internal/parallel"
)

// lists is an [oracle] that reads each list only as far as its value, and shares the rows
// of a large node among threads.
type lists struct {
	nd      *problem.Node
	threads int
	shares  []share

	// By row.
	best, trial []float64
	direction   []float64
	depth       []int32 // how many entries cost less than the trial value
}

// share is one thread's sums over its rows.
type share struct {
	paid                    []float64 // by site
	values, norm, agreement float64
}

func (g *lists) Attach(nd *problem.Node, values []float64) {
	const leastShare = 1 << 16 // entries that are worth a thread
	g.nd = nd
	n := nd.Rows()
	g.trial, g.direction = buffer.Resize(g.trial, n), buffer.Zeroed(g.direction, n)
	g.best, g.depth = append(g.best[:0], values...), buffer.Resize(g.depth, n)
	g.shares = buffer.Extend(g.shares, max(1, min(g.threads, nd.Entries()/leastShare)))
}

func (g *lists) Try(length float64, residual []float64) (sum float64) {
	parallel.Split(len(g.best), len(g.shares), func(k, from, to int) { g.pay(&g.shares[k], from, to, length) })
	for k := range g.shares {
		sum += g.shares[k].values
		for i, paid := range g.shares[k].paid {
			residual[i] -= paid
		}
	}
	return sum
}

// pay sets a share's trial values, and adds up what they pay towards each site.
func (g *lists) pay(sh *share, from, to int, length float64) {
	nd, paid, sum := g.nd, buffer.Zeroed(sh.paid, g.nd.Sites()), 0.0
	for j := from; j < to; j++ {
		sites, costs := nd.List(j)
		value := g.best[j] + length*g.direction[j]
		if fallback := nd.Fallback(j); value > fallback {
			value = fallback
		} else if value < costs.At(0) {
			value = costs.At(0)
		}
		k := 0
		for ; k < costs.Len() && costs.At(k) < value; k++ {
			paid[sites.At(k)] += value - costs.At(k)
		}
		g.trial[j], g.depth[j], sum = value, int32(k), sum+value
	}
	sh.paid, sh.values = paid, sum
}

func (g *lists) Absorb(open []uint8, weight float64) (norm float64, agrees bool) {
	parallel.Split(len(g.best), len(g.shares), func(k, from, to int) {
		g.average(&g.shares[k], from, to, open, weight)
	})
	var agreement float64
	for k := range g.shares {
		norm, agreement = norm+g.shares[k].norm, agreement+g.shares[k].agreement
	}
	return norm, agreement >= 0
}

// average is Absorb for one share. A row's slope is 1 less the open sites that it pays for.
func (g *lists) average(sh *share, from, to int, open []uint8, weight float64) {
	nd := g.nd
	var norm, agreement float64
	for j := from; j < to; j++ {
		sites, _ := nd.List(j)
		count := 0
		for k := range int(g.depth[j]) {
			count += int(open[sites.At(k)])
		}
		slope, direction := float64(1-count), g.direction[j]
		if g.trial[j] == nd.Fallback(j) && count == 0 {
			slope = 0 // the fallback serves it
		}
		agreement += slope * direction
		direction += weight * (slope - direction)
		g.direction[j], norm = direction, norm+direction*direction
	}
	sh.norm, sh.agreement = norm, agreement
}

func (g *lists) Keep() { g.best, g.trial = g.trial, g.best }

func (g *lists) Export(_ *problem.Node, values []float64) { copy(values, g.best) }
