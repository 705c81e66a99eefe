package problem

import (
	"math"
	"math/bits"

	"uflh/exact/branch/internal/buffer"
	"uflh/instance"
)

// Builder makes child nodes, reusing its working memory. The zero value is ready.
type Builder struct {
	number []int32 // by the parent's site: the child's number, or a code below
	kept   []keptRow

	// For reading the instance's lists.
	place  []int32 // as number, by the instance's site; empty until a build needs it
	list   instance.ShortList
	lambda []float32 // by the child's site; 0 between uses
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

// Build makes child the node of a restriction's plans. Opening a site cuts every
// list short there, and closing one takes it out. The short rows among those to
// lengthen, which must be in rising order, get more of their lists. The parent's
// multipliers carry over. It returns false where no feasible plan is left.
func (b *Builder) Build(child *Node, to *Multipliers, r Restriction, from *Multipliers, lengthen []int32) bool {
	parent := r.node
	if parent.serial != r.serial {
		panic("problem: a restriction has outlived its node")
	}
	if !b.decideSites(child, parent, r.decisions) {
		return false
	}
	b.kept, to.Values, to.Rho = buffer.Resize(b.kept, len(parent.rows)), to.Values[:0], from.Rho
	room := len(parent.site) // with what lengthening will likely add, so that nothing is copied twice
	for _, j := range lengthen {
		room += int(parent.rows[j].Length)/2 + 2
	}
	child.site, child.cost = buffer.Resize(child.site, room)[:0], buffer.Resize(child.cost, room)[:0]
	if to.Lambda = to.Lambda[:0]; !parent.classical {
		to.Lambda = buffer.Resize(to.Lambda, room)[:0]
	}
	for j, row := range parent.rows {
		fallback, longer := parent.cost[row.End()], parent.longer[j]
		if r.lengths != nil && r.lengths[j] > 0 {
			row.Length, row.Head, fallback, longer = r.lengths[j], r.lengths[j], math.Inf(1), Extent{}
		}
		next, stop, entries := b.copyList(child, to, parent, from, row)
		b.kept[j] = keptRow{row: -1, entries: entries}
		if stop < row.Length {
			b.kept[j].ender, fallback = 1<<stop, parent.cost[row.Start+stop]
		}
		if next.Head = next.Length; stop < row.Head {
			longer = Extent{} // the customer cannot get as far as what is missing
		} else if row.Head < row.Length {
			next.Head = b.undecidedAmong(parent.site[row.Start:][:row.Head], entries)
		}
		wanted := len(lengthen) > 0 && lengthen[0] == int32(j)
		if wanted {
			lengthen = lengthen[1:]
		}
		if longer.Head > 0 && (wanted || next.Head == 0) {
			next, fallback, longer = b.lengthen(child, to, next, longer)
		}
		if child.endRow(next, fallback, longer) {
			b.kept[j].row = int32(len(child.rows) - 1)
			if parent.classical {
				to.Values = append(to.Values, from.Values[j])
			}
		}
		if !parent.classical {
			to.Lambda = to.Lambda[:len(child.site)]
		}
	}
	to.Cuts = b.inheritCuts(to.Cuts, from.Cuts, child, parent)
	return !child.base.Infinite()
}

// decideSites begins the child, and makes the decisions that the limits then force.
func (b *Builder) decideSites(child, parent *Node, decisions []Decision) bool {
	var count [3]int
	for _, d := range decisions {
		count[d]++
	}
	least, most := parent.minOpen-count[Opened], parent.maxOpen-count[Opened]
	if most < 0 || least > count[Undecided] {
		return false
	}
	rest := Undecided
	if most == 0 {
		rest = Closed
	} else if least == count[Undecided] {
		rest, least = Opened, 0
	}
	child.in, child.classical, child.serial = parent.in, parent.classical, serials.Add(1)
	child.ids, child.fixed = buffer.Resize(child.ids, count[Undecided])[:0], buffer.Resize(child.fixed, count[Undecided])[:0]
	child.rows, child.longer = buffer.Resize(child.rows, len(parent.rows))[:0], buffer.Resize(child.longer, len(parent.rows))[:0]
	child.opened, child.base = append(child.opened[:0], parent.opened...), parent.base
	child.minOpen, child.maxOpen = max(least, 0), most
	b.number, b.place = buffer.Resize(b.number, len(decisions)), b.place[:0]
	for i, d := range decisions {
		if d == Undecided {
			d = rest
		}
		switch d {
		case Undecided:
			b.number[i] = int32(len(child.ids))
			child.ids, child.fixed = append(child.ids, parent.ids[i]), append(child.fixed, parent.fixed[i])
		case Opened:
			b.number[i], child.opened = isOpened, append(child.opened, parent.ids[i])
			child.base.Add(parent.fixed[i])
		case Closed:
			b.number[i] = isClosed
		}
	}
	return true
}

// copyList appends a list's undecided entries to the child's, with room for the
// fallback. It returns where they lie, the rank of the first opened site or else the
// list's length, and a mask of the ranks copied.
func (b *Builder) copyList(child *Node, to *Multipliers, parent *Node, from *Multipliers, r Row) (next Row, stop int32, entries uint64) {
	at := len(child.site)
	child.reserve(to, at+int(r.Length)+1)
	sites := parent.site[r.Start:r.End()]
	costs, toSite := parent.cost[r.Start:][:len(sites)], child.site[at:]
	toCost := child.cost[at:][:len(toSite)]
	var lambdas, toLambda []float32
	if !parent.classical {
		lambdas, toLambda = from.Lambda[r.Start:r.End()], to.Lambda[at:]
	}
	number, count, bit, stop := b.number, 0, uint64(1), r.Length
	for k, site := range sites {
		i := number[site]
		if i == isOpened {
			stop = int32(k)
			break
		}
		if toSite[count], toCost[count] = i, costs[k]; k < len(lambdas) {
			toLambda[count] = lambdas[k]
		}
		dropped := int(i >> 31) // -1 or 0: a branch here would be mispredicted often
		count += 1 + dropped
		entries |= bit &^ uint64(dropped)
		bit <<= 1
	}
	return Row{Start: int32(at), Length: int32(count), Customer: r.Customer}, stop, entries
}

// undecidedAmong counts the undecided sites in the head of a list, of which the first are in the mask.
func (b *Builder) undecidedAmong(head []int32, entries uint64) int32 {
	count := bits.OnesCount64(entries & (1<<len(head) - 1))
	for _, site := range head[min(len(head), 64):] {
		if b.number[site] >= 0 {
			count++
		}
	}
	return int32(count)
}

// reserve lengthens the entries, and the multipliers that go with them if there are any.
func (nd *Node) reserve(m *Multipliers, entries int) {
	nd.site, nd.cost = buffer.Extend(nd.site, entries), buffer.Extend(nd.cost, entries)
	if m != nil && !nd.classical {
		m.Lambda = buffer.Extend(m.Lambda, entries)
	}
}

// endRow finishes the last entries as a row, and reports whether it kept it: a
// customer with an empty list only adds to the base.
func (nd *Node) endRow(r Row, fallback float64, longer Extent) bool {
	if r.Length == 0 {
		nd.base.Add(fallback)
		nd.site, nd.cost = nd.site[:r.Start], nd.cost[:r.Start]
		return false
	}
	nd.rows, nd.longer = append(nd.rows, r), append(nd.longer, longer)
	nd.site, nd.cost = append(nd.site[:r.End()], isClosed), append(nd.cost[:r.End()], fallback)
	return true
}
