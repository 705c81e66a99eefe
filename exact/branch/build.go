package branch

import "math/bits"

// builder makes child nodes, reusing its working memory.
type builder struct {
	number []int32 // by the parent's site: the child's number, or a code below
	kept   []keptRow
	work   int64
}

const (
	isClosed int32 = -1
	isOpened int32 = -2
)

// keptRow is what became of one of the parent's rows.
type keptRow struct {
	row     int32  // in the child, or -1
	entries uint64 // which of the first entries are still there
	ender   uint64 // the entry that was opened, and so became the fallback
}

// build makes child the parent under more decisions. Opening a site cuts every
// list short there, and closing one takes it out. The multipliers carry over.
// It returns false where the decisions leave no feasible plan.
func (b *builder) build(child, parent *node, decisions []decision) bool {
	b.work += int64(len(parent.site) + len(decisions))
	if !b.decideSites(child, parent, decisions) {
		return false
	}
	child.rows, b.kept = child.rows[:0], resize(b.kept, len(parent.rows))
	child.resizeEntries(len(parent.site))
	at := 0
	for j, r := range parent.rows {
		end, stop, entries := b.copyList(child, at, parent, r)
		b.kept[j] = keptRow{row: -1, entries: entries}
		if stop < r.length {
			b.kept[j].ender = 1 << stop
		}
		if end > at {
			b.kept[j].row = int32(len(child.rows))
		}
		at = child.endRow(at, end, parent.cost[r.start+stop])
	}
	child.endRows(at)
	b.inheritCuts(child, parent)
	return !child.base.Infinite()
}

func (b *builder) decideSites(child, parent *node, decisions []decision) bool {
	var count [3]int
	for _, d := range decisions {
		count[d]++
	}
	least, most := parent.minOpen-count[opened], parent.maxOpen-count[opened]
	if most < 0 || least > count[undecided] {
		return false
	}
	rest := undecided
	if most == 0 {
		rest = closed
	} else if least == count[undecided] {
		rest, least = opened, 0
	}
	child.ids, child.fixed, child.share = child.ids[:0], child.fixed[:0], child.share[:0]
	child.opened, child.base = append(child.opened[:0], parent.opened...), parent.base
	child.minOpen, child.maxOpen, child.rho, child.pace = max(least, 0), most, parent.rho, parent.pace
	b.number = resize(b.number, len(decisions))
	for i, d := range decisions {
		if d == undecided {
			d = rest
		}
		switch d {
		case undecided:
			b.number[i] = int32(len(child.ids))
			child.ids, child.fixed = append(child.ids, parent.ids[i]), append(child.fixed, parent.fixed[i])
			child.share = append(child.share, parent.share[i])
		case opened:
			b.number[i], child.opened = isOpened, append(child.opened, parent.ids[i])
			child.base.Add(parent.fixed[i])
		case closed:
			b.number[i] = isClosed
		}
	}
	return true
}

// copyList copies a list's undecided entries to the child from entry at. It returns
// where they end, the rank of the first opened site or else the list's length, and
// a mask of the ranks copied.
func (b *builder) copyList(child *node, at int, parent *node, r row) (end int, stop int32, entries uint64) {
	sites := parent.site[r.start:r.end()]
	costs, lambdas := parent.cost[r.start:][:len(sites)], parent.lambda[r.start:][:len(sites)]
	toSite := child.site[at:]
	toCost, toLambda := child.cost[at:][:len(toSite)], child.lambda[at:][:len(toSite)]
	number, to, bit := b.number, 0, uint64(1)
	for k, site := range sites {
		i := number[site]
		if i == isOpened {
			return at + to, int32(k), entries
		}
		toSite[to], toCost[to], toLambda[to] = i, costs[k], lambdas[k]
		dropped := int(i >> 31) // -1 or 0: a branch here would be mispredicted often
		to += 1 + dropped
		entries |= bit &^ uint64(dropped)
		bit <<= 1
	}
	return at + to, r.length, entries
}

// inheritCuts hands on the cuts that have weight and can still bind.
func (b *builder) inheritCuts(child, parent *node) {
	child.cuts = child.cuts[:0]
	for k := range parent.cuts {
		c := &parent.cuts[k]
		cover, chooser := &b.kept[c.cover.row], &b.kept[c.chooser.row]
		if c.mu <= 0 || cover.row < 0 || c.cover.mask&cover.ender != 0 || c.chooser.mask&chooser.entries == 0 {
			continue
		}
		child.cuts = append(child.cuts, cut{
			cover:   child.side(cover.row, extract(c.cover.mask, cover.entries)),
			chooser: child.side(chooser.row, extract(c.chooser.mask, chooser.entries)),
			mu:      c.mu,
		})
	}
}

// extract packs the bits of mask that lie in keep towards bit 0.
func extract(mask, keep uint64) uint64 {
	mask &= keep
	for gone := ^keep & (1<<bits.Len64(mask) - 1); gone != 0; {
		below := uint64(1)<<(bits.Len64(gone)-1) - 1
		mask, gone = mask&below|mask>>1&^below, gone&below
	}
	return mask
}
