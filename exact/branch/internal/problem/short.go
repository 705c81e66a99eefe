package problem

import (
	"math"
	"slices"
)

// Extent says how much of a customer's list a row holds, among the sites that the root has not
// closed: its head, and every later entry that costs less than Below. A row that lacks the rest is short, and its
// fallback is the cheapest cost that it lacks, or its unserved cost if that is lower.
//
// No plan costs more on a short row than on the true list. A customer who truly goes
// to a missing entry goes on to a later one or to the fallback, and all of those cost
// no more. So every bound holds for the true instance. A short row always has an
// undecided site in its head, or it is lengthened. So a node without rows has true costs.
type Extent struct {
	Head  int32
	Below float64
}

// Whole is the extent of every list.
var Whole = Extent{Head: math.MaxInt32}

// lengthen reads the last row of a node afresh from the instance, and keeps its multipliers.
func (b *Builder) lengthen(nd *Node, m *Multipliers, r Row, extent Extent) (Row, ending) {
	if nd.classical {
		return b.read(nd, m, r.Start, r.Customer, extent)
	}
	sites, lambdas := slices.Clone(nd.site[r.Start:r.End()]), slices.Clone(m.Lambda[r.Start:r.End()])
	r, end := b.read(nd, m, r.Start, r.Customer, extent)
	for e := r.Start; e < r.End(); e++ { // the old entries are among the new, in the same order
		m.Lambda[e] = 0
		if len(sites) > 0 && sites[0] == nd.site[e] {
			m.Lambda[e], sites, lambdas = lambdas[0], sites[1:], lambdas[1:]
		}
	}
	return r, end
}

// read puts a customer's undecided entries in a node from start on, at an extent or
// a longer one.
func (b *Builder) read(nd *Node, m *Multipliers, start, customer int32, extent Extent) (Row, ending) {
	list := &b.list
	for {
		nd.lists.Shorten(list, int(customer), int(extent.Head), extent.Below)
		head := list.Head
		if nd.classical {
			head = len(list.Sites) // what costs less comes first
		}
		nd.setEntries(m, int(start)+len(list.Sites)+1)
		r := Row{Start: start, Customer: customer}
		end := ending{cost: min(list.Floor, nd.in.UnservedCost(int(customer))), site: -1}
		short := list.Head >= int(extent.Head) && (nd.anyFar || !math.IsInf(list.Floor, 1))
		for k, id := range list.Sites {
			if nd.states[id] == Opened {
				end.cost, end.site, short = list.Costs[k], id, short && k >= head
				break
			}
			if nd.states[id] == Closed {
				continue
			}
			nd.site[r.End()], nd.cost[r.End()] = b.place[id], list.Costs[k]
			r.Length++
			if k < head {
				r.Head++
			}
		}
		if !short {
			r.Head = r.Length
			return r, end
		}
		extent = longerThan(head, list.Costs, list.Floor)
		if r.Head > 0 {
			end.longer = extent
			return r, end
		}
	}
}

// longerThan returns an extent that holds about half as much again, and has a higher floor.
func longerThan(head int, costs []float64, floor float64) Extent {
	if math.IsInf(floor, 1) { // only sites that are too far are missing
		return Whole
	}
	cheapest := floor
	for _, cost := range costs {
		cheapest = min(cheapest, cost)
	}
	return Extent{int32(head + head/2 + 1), math.Nextafter(floor+(floor-cheapest)/32, math.Inf(1))}
}
