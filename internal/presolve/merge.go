// Package presolve merges equal customers before a solve.
//
// Customers who list the same sites in the same order always go to the same one. So they act as
// one customer, whose costs and demand are the sums of theirs: in the paper's Section 5, equal terms
// of the polynomial add up. Two things make more customers equal:
//
//   - Nobody reaches a site that is forced closed, or one beyond a site that is forced open.
//   - The order within a run of equal costs changes no cost. It does change loads, so it counts
//     where a rule speaks of those.
//
// The sites and rules stay as they are, so a plan, a checkpoint's paths and a bound mean the same
// on both sides of a merge.
package presolve

import (
	"context"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"

	"uflh/instance"
	"uflh/internal/derive"
	"uflh/internal/exactsum"
)

// Merge is an instance whose customers are groups of another's. Each cost is the sum of the
// members', rounded down. So a plan costs the same in both but for the last digit, and never more here.
type Merge struct {
	Instance *instance.Instance
	GroupOf  []int32 // by customer, numbered in the order of the first members; nil where nobody is merged
}

// Limits on when a merge is worth its work.
const (
	leastEntries   = 500  // a smaller instance is solved at once anyway
	longestLocated = 128  // on average; longer lists from coordinates are slow to work out, and seldom equal
	shortHead      = 16   // entries, which are quick to read, and mostly show that customers differ
	mostGroups     = 0.75 // for each customer
)

// Of merges the equal customers of an instance, where that pays. Otherwise, or when the context ends,
// the merge holds the instance itself. With inOrder, the order counts even among equal costs, so
// that each member goes where its group does. The groups depend on the arguments alone.
func Of(ctx context.Context, in *instance.Instance, inOrder bool) Merge {
	none, loads := Merge{Instance: in}, in.RuleSet().Loads()
	r := reader{in: in, states: in.RuleSet().States(), inOrder: inOrder || loads != nil}
	const wholeInFloat = 1 << 53
	tooLong := in.Entries()-in.StoredEntries() > longestLocated*in.Customers()
	if in.Entries() < leastEntries || tooLong || loads != nil && loads.Total >= wholeInFloat {
		return none
	}
	if !r.sampleHasEquals(shortHead) || !r.sampleHasEquals(in.Sites()) {
		return none
	}
	var groups []group
	groupOf, numbers := make([]int32, in.Customers()), map[string]int32{}
	for j := range groupOf {
		r.read(j, in.Sites())
		number, known := numbers[string(r.key)]
		if !known {
			number = int32(len(groups))
			numbers[string(r.key)], groups = number, append(groups, r.newGroup(j))
		}
		if float64(len(groups)) > mostGroups*float64(len(groupOf)) || j%1024 == 0 && ctx.Err() != nil {
			return none
		}
		groupOf[j] = number
		groups[number].add(&r, j)
	}
	merged, err := build(in, groups)
	if err != nil { // a sum is beyond the limit on costs
		return none
	}
	return Merge{merged, groupOf}
}

// reader reads one customer's list at a time, as far as it can be reached.
type reader struct {
	in      *instance.Instance
	states  []instance.State
	inOrder bool // the order counts even among equal costs

	sites, run []int32
	costs      []float64
	key        []byte // is the same for customers who are equal
}

// sampleHasEquals tells from a few customers whether many have equal heads of their lists. Among k√n of
// n customers who all have an equal, about k²/2 pairs meet, as in the birthday problem.
func (r *reader) sampleHasEquals(head int) bool {
	const k, fewestMet = 8, 4
	n := r.in.Customers()
	random, seen, met := rand.New(rand.NewPCG(1, 1)), map[string]int{}, 0
	for range k * int(math.Sqrt(float64(n))) {
		j := random.IntN(n)
		r.read(j, head)
		other, known := seen[string(r.key)]
		if !known {
			seen[string(r.key)] = j
		} else if other != j {
			met++
		}
		if met == fewestMet {
			return true
		}
	}
	return false
}

// read reads a head of so many entries. Where their order does not count, it ends with a whole run of equal costs.
func (r *reader) read(j, head int) {
	r.sites, r.costs, r.key = r.sites[:0], r.costs[:0], r.key[:0]
	for site, cost := range r.in.Choices(j) {
		if r.states[site] == instance.ForcedClosed {
			continue
		}
		if len(r.costs) >= head && (r.inOrder || cost != r.costs[head-1]) {
			break
		}
		r.sites, r.costs = append(r.sites, site), append(r.costs, cost)
		if r.states[site] == instance.ForcedOpen {
			break
		}
	}
	for from, to := 0, 1; from < len(r.sites); from, to = to, to+1 {
		for !r.inOrder && to < len(r.sites) && r.costs[to] == r.costs[from] {
			to++
		}
		r.appendRun(j, r.sites[from:to])
	}
}

// appendRun adds sites to the key, in an order of their own, and marks where the run ends.
func (r *reader) appendRun(j int, run []int32) {
	const endsRun, isFar = 1 << 31, 1 << 30
	if len(run) > 1 {
		r.run = append(r.run[:0], run...)
		slices.Sort(r.run)
		run = r.run
	}
	for _, site := range run[1:] {
		r.key = binary.LittleEndian.AppendUint32(r.key, uint32(site))
	}
	last := uint32(run[0]) | endsRun
	if r.inOrder && r.in.Far(j, int(run[0])) {
		last |= isFar
	}
	r.key = binary.LittleEndian.AppendUint32(r.key, last)
}

// group is some equal customers, with the sums of their amounts.
type group struct {
	first    int
	sites    []int32 // in the first member's order
	costs    []exactsum.Pair
	unserved exactsum.Pair
	demand   int64 // in the whole units of [instance.Loads]
}

func (r *reader) newGroup(j int) group {
	return group{first: j, sites: slices.Clone(r.sites), costs: make([]exactsum.Pair, len(r.sites))}
}

// add takes in the customer that was read last.
func (g *group) add(r *reader, j int) {
	for k, cost := range r.costs {
		g.costs[k].Add(cost)
	}
	g.unserved.Add(r.in.UnservedCost(j))
	if loads := r.in.RuleSet().Loads(); loads != nil {
		g.demand += loads.Demand[j]
	}
}

// build makes the merged instance. Its demands and limits on loads are in whole units, so that
// the sums are exact, and a proof's prices for each unit hold for the members too.
func build(in *instance.Instance, groups []group) (*instance.Instance, error) {
	sites, loads := derive.Sites(in), in.RuleSet().Loads()
	for i, site := range sites {
		if site.Capacity != nil {
			sites[i].Capacity = new(float64(loads.Capacity[i]))
		}
		if site.MinLoad > 0 {
			sites[i].MinLoad = float64(loads.MinLoad[i])
		}
	}
	customers := make([]derive.Customer, len(groups))
	for number, g := range groups {
		c := derive.Customer{Sites: g.sites, Unserved: roundDown(g.unserved), Demand: float64(g.demand)}
		c.Costs = make([]float64, len(g.sites))
		for k, site := range g.sites {
			if g.costs[k].Infinite() || loads != nil && in.Far(g.first, int(site)) {
				c.Far = append(c.Far, site)
			} else {
				c.Costs[k] = roundDown(g.costs[k])
			}
		}
		customers[number] = c
	}
	return derive.Instance(in, sites, customers)
}

func roundDown(sum exactsum.Pair) float64 {
	if sum.Infinite() {
		return math.Inf(1)
	}
	nearest := sum.Float()
	sum.Add(-nearest)
	if sum.Float() < 0 {
		return math.Nextafter(nearest, math.Inf(-1))
	}
	return nearest
}
