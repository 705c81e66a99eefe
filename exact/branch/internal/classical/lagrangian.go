package classical

import (
	"sync"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// lagrangian works out a node's bound and a subgradient at some dual values. It reads
// each list only as far as its value, and shares the rows of a large node among threads.
type lagrangian struct {
	nd     *problem.Node
	shares []share

	// By row.
	trial     []float64 // the dual values
	direction []float64 // a running average of the subgradients
	depth     []int32   // how many entries cost less than the trial value

	// By site.
	residual, ranked []float64
	open             []uint8 // 0 or 1

	rho float64 // at the last trial
}

// share is one thread's rows, and its sums over them.
type share struct {
	from, to                int
	paid                    []float64 // by site
	values, norm, agreement float64
}

func (g *lagrangian) attach(nd *problem.Node, threads int) {
	const leastShare = 1 << 16 // entries that are worth a thread
	g.nd = nd
	m, n := nd.Sites(), nd.Rows()
	g.trial, g.direction = buffer.Resize(g.trial, n), buffer.Zeroed(g.direction, n)
	g.depth, g.open, g.residual = buffer.Resize(g.depth, n), buffer.Resize(g.open, m), buffer.Resize(g.residual, m)
	g.shares = buffer.Extend(g.shares, max(1, min(threads, nd.Entries()/leastShare)))
	for k, j := 0, 0; k < len(g.shares); k++ {
		sh := &g.shares[k]
		for sh.from = j; j < n && int(nd.Row(j).Start) < nd.Entries()*(k+1)/len(g.shares); j++ {
		}
		sh.to, sh.paid = j, buffer.Resize(sh.paid, m)
	}
}

// inParallel does some work on every share.
func (g *lagrangian) inParallel(work func(*share)) {
	var group sync.WaitGroup
	for k := range g.shares {
		group.Go(func() { work(&g.shares[k]) })
	}
	group.Wait()
}

// try goes some length along the direction from some values, and returns the bound there.
func (g *lagrangian) try(from []float64, length float64) float64 {
	if len(g.shares) > 1 {
		g.inParallel(func(sh *share) { g.pay(sh, from, length) })
	} else {
		g.pay(&g.shares[0], from, length)
	}
	g.residual = g.nd.Fixed().AppendTo(g.residual[:0])
	bound := g.nd.Base()
	for k := range g.shares {
		bound += g.shares[k].values
		for i, paid := range g.shares[k].paid {
			g.residual[i] -= paid
		}
	}
	return bound + g.openSites()
}

// pay sets a share's trial values, and adds up what they pay towards each site.
func (g *lagrangian) pay(sh *share, from []float64, length float64) {
	nd, paid, sum := g.nd, sh.paid, 0.0
	clear(paid)
	for j := sh.from; j < sh.to; j++ {
		sites, costs := nd.List(j)
		value := from[j] + length*g.direction[j]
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
	sh.values = sum
}

// absorb blends the last trial's subgradient into the direction. It returns the
// direction's squared length, and whether the two agreed.
func (g *lagrangian) absorb(weight float64) (norm float64, agrees bool) {
	if len(g.shares) > 1 {
		g.inParallel(func(sh *share) { g.blend(sh, weight) })
	} else {
		g.blend(&g.shares[0], weight)
	}
	var agreement float64
	for k := range g.shares {
		norm, agreement = norm+g.shares[k].norm, agreement+g.shares[k].agreement
	}
	return norm, agreement >= 0
}

// blend is absorb for one share. A row's slope is 1 less the open sites that it pays for.
func (g *lagrangian) blend(sh *share, weight float64) {
	nd, open := g.nd, g.open
	var norm, agreement float64
	for j := sh.from; j < sh.to; j++ {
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
