package problem

import (
	"math"
	"math/bits"
	"slices"

	"uflh/exact/branch/internal/buffer"
	"uflh/instance"
	"uflh/internal/trace"
)

// Builder makes child nodes, reusing its working memory. The zero value is ready.
type Builder struct {
	// CountsBudgets lets a budget limit the number open. A proof cannot record that.
	CountsBudgets bool

	number []int32 // by the parent's site: the child's number, or a code below
	kept   []keptRow
	forced []trace.Branch

	mostLoad []int64 // by server
	amounts  []int64 // of a budget

	// The parent's costs or, under capacities, a copy in which probing bars choices.
	costs, ownCosts []float64
	lengths         []int32 // by the parent's row: the entries that probing says it must be served from, or 0

	closure  closure
	unprobed []Decision // the closure's states before a probe
	probed   int        // the last row

	// For reading the instance's lists.
	place []int32 // by the instance's site, if it is undecided: the child's number
	list  instance.ShortList
}

const (
	isClosed int32 = -1
	isOpened int32 = -2
)

// keptRow is what became of one of the parent's rows.
type keptRow struct {
	row     int32  // in the child, or -1
	length  int32  // the entries that come before its fallback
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
	b.forced, b.costs = b.forced[:0], parent.cost
	if parent.anyCapacity {
		b.ownCosts = append(b.ownCosts[:0], parent.cost...)
		b.costs, b.lengths = b.ownCosts, buffer.Zeroed(b.lengths, len(parent.rows))
	}
	if !b.decideSites(child, parent, r.decisions) {
		return false
	}
	b.kept, to.Values = buffer.Resize(b.kept, len(parent.rows)), to.Values[:0]
	child.inheritPrices(&to.Prices, &from.Prices)
	room := len(parent.site) // with what lengthening will likely add, so that nothing is copied twice
	for _, j := range lengthen {
		room += int(parent.rows[j].Length)/2 + 2
	}
	child.site, child.cost = buffer.Resize(child.site, room)[:0], buffer.Resize(child.cost, room)[:0]
	to.Lambda = to.Lambda[:0]
	if !parent.classical {
		to.Lambda = buffer.Resize(to.Lambda, room)[:0]
	}
	for j := range parent.rows {
		wanted := len(lengthen) > 0 && lengthen[0] == int32(j)
		if wanted {
			lengthen = lengthen[1:]
		}
		next, end := b.copyRow(child, to, parent, from, j)
		if end.longer.Head > 0 && (wanted || next.Head == 0) {
			next, end = b.lengthen(child, to, next, end.longer)
		}
		if child.endRow(next, end) {
			b.kept[j].row = int32(len(child.rows) - 1)
			if parent.classical {
				to.Values = append(to.Values, from.Values[j])
			}
		}
	}
	child.setEntries(to, len(child.site)) // the multipliers end where the entries do
	to.Cuts = b.inheritCuts(to.Cuts, from.Cuts, child, parent)
	b.inheritRuleCuts(&to.RuleCuts, &from.RuleCuts, child, parent)
	if len(child.rows) == 0 && child.assigned != nil && !b.loadsCanHold(child, child.states) {
		return false // the parent's short rows hid that
	}
	return !child.base.Infinite()
}

// copyRow appends what is left of the parent's row j to the child's entries, and notes what that is.
func (b *Builder) copyRow(child *Node, to *Multipliers, parent *Node, from *Multipliers, j int) (Row, ending) {
	row, end := parent.rows[j], parent.ends[j]
	if parent.anyCapacity && b.lengths[j] > 0 {
		row.Length, row.Head, end = b.lengths[j], b.lengths[j], ending{cost: math.Inf(1), site: -1}
	}
	next, stop, entries := b.copyList(child, to, parent, from, row)
	b.kept[j] = keptRow{row: -1, length: stop, entries: entries}
	if stop < row.Length {
		b.kept[j].ender, end.cost, end.site = 1<<stop, b.costs[row.Start+stop], parent.ids[parent.site[row.Start+stop]]
	}
	next.Head = next.Length
	if stop < row.Head {
		end.longer = Extent{} // the customer cannot get as far as what is missing
	} else if row.Head < row.Length {
		next.Head = b.undecidedAmong(parent.site[row.Start:][:row.Head], entries)
	}
	return next, end
}

// copyList appends a list's undecided entries to the child's, with room for the
// fallback. It returns where they lie, the rank of the first opened site or else the
// list's length, and a mask of the ranks copied.
func (b *Builder) copyList(child *Node, to *Multipliers, parent *Node, from *Multipliers, r Row,
) (next Row, stop int32, entries uint64) {
	at := len(child.site)
	child.setEntries(to, at+int(r.Length)+1)
	sites := parent.site[r.Start:r.End()]
	costs, toSite := b.costs[r.Start:][:len(sites)], child.site[at:]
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
		toSite[count], toCost[count] = i, costs[k]
		if k < len(lambdas) {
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

// setEntries sets the number of entries, and of the multipliers that go with them if there are any.
func (nd *Node) setEntries(m *Multipliers, entries int) {
	nd.site, nd.cost = buffer.Extend(nd.site, entries), buffer.Extend(nd.cost, entries)
	if m != nil && !nd.classical {
		m.Lambda = buffer.Extend(m.Lambda, entries)
	}
}

// endRow finishes the last entries as a row, and reports whether it kept it. A customer with
// an empty list only adds to the base, and one whose costs are all +Inf makes that infinite.
func (nd *Node) endRow(r Row, end ending) bool {
	finite := func(cost float64) bool { return !math.IsInf(cost, 1) }
	anyBarred := nd.anyFar || nd.anyCapacity
	if r.Length == 0 || anyBarred && !finite(end.cost) && !slices.ContainsFunc(nd.cost[r.Start:r.End()], finite) {
		nd.base.Add(end.cost)
		if nd.assigned != nil {
			nd.assigned[nd.server(r.Customer, end.site)] += nd.Rules().Loads().Demand[r.Customer]
		}
		nd.site, nd.cost = nd.site[:r.Start], nd.cost[:r.Start]
		return false
	}
	nd.rows, nd.ends = append(nd.rows, r), append(nd.ends, end)
	nd.site, nd.cost = append(nd.site[:r.End()], isClosed), append(nd.cost[:r.End()], end.cost)
	return true
}
