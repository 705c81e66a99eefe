package branch

import (
	"math"
	"slices"
	"sync/atomic"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/trim"
)

// lanes is the width of a chunk, the kernel's unit of work.
const lanes = 8

// decision is what a node's child makes of one of its sites.
type decision uint8

const (
	undecided decision = iota
	opened
	closed
)

// node is what is left of the problem after some decisions. Its sites are the
// undecided ones, numbered afresh; its customers are those who still have a choice.
//
// A customer's row holds its list, then its fallback, the cost when all of the
// list is closed, then infinite padding up to a whole number of chunks. The
// fallback and the padding have site numbers from len(ids) up, and λ = 0. The last
// row is padded further, to make the number of chunks even.
type node struct {
	ids    []int32 // by site: its number in the instance
	fixed  []float64
	share  []float32 // by site: how far the relaxation opens it
	opened []int32   // the instance's numbers of the sites decided open
	base   exactsum.Pair

	minOpen, maxOpen int     // how many more sites must and may be opened
	rho              float64 // the multiplier of these limits, added to every fixed cost

	rows   []row
	site   []int32
	cost   []float64
	lambda []float32
	cuts   []cut
	pace   float64 // the share of the usual step that has proved stable

	holders atomic.Int32 // tasks that will build on this node
}

// row is where a customer's list lies in the node's entries.
type row struct{ start, length int32 }

// The largest instance, with its padding, must have entries that an int32 can count.
const _ int32 = instance.MaxEntries + lanes*(instance.MaxCustomers+1)

func (r row) end() int32 { return r.start + r.length }

func padded(length int) int { return (length + lanes) &^ (lanes - 1) }

func inChunkPairs(entries int) int { return (entries + 2*lanes - 1) &^ (2*lanes - 1) }

func (nd *node) bytes() int {
	return 16*cap(nd.site) + 8*cap(nd.rows) + 16*cap(nd.ids) + cutBytes*cap(nd.cuts)
}

// plan returns the instance's numbers of the opened sites and some more of the node's.
func (nd *node) plan(sites []int) []int {
	open := make([]int, 0, len(nd.opened)+len(sites))
	for _, id := range nd.opened {
		open = append(open, int(id))
	}
	for _, i := range sites {
		open = append(open, int(nd.ids[i]))
	}
	return open
}

// resize gives a slice a length, keeping its memory but not always its contents.
func resize[T any](s []T, length int) []T {
	if cap(s) >= length {
		return s[:length]
	}
	s = make([]T, length, length+min(length/4, 1<<12))
	// Fresh pages are slow to touch. Here the wait can be interrupted; in assembly it
	// would hold up the garbage collector, and with it the answer to a time limit.
	for k := 0; k < length; k += 512 {
		s[k] = *new(T)
	}
	return s
}

func zeroed[T any](s []T, length int) []T {
	if cap(s) < length {
		return resize(s, length)
	}
	clear(s[:length])
	return s[:length]
}

func (nd *node) resizeEntries(count int) {
	nd.site, nd.cost, nd.lambda = resize(nd.site, count), resize(nd.cost, count), resize(nd.lambda, count)
}

// endRow finishes the row whose list lies from start to end, and returns where
// the next one starts. A customer with an empty list only adds to the base.
func (nd *node) endRow(start, end int, fallback float64) int {
	if end == start {
		nd.base.Add(fallback)
		return start
	}
	nd.rows = append(nd.rows, row{int32(start), int32(end - start)})
	next := start + padded(end-start)
	nd.pad(end, next)
	nd.cost[end] = fallback
	return next
}

// endRows finishes the entries, of which the rows have taken count.
func (nd *node) endRows(count int) {
	nd.resizeEntries(inChunkPairs(count))
	nd.pad(count, len(nd.site))
}

func (nd *node) pad(from, to int) {
	for e := from; e < to; e++ {
		nd.site[e], nd.cost[e], nd.lambda[e] = int32(len(nd.ids)+e%lanes), math.Inf(1), 0
	}
}

// newRoot returns the node that has only the instance's forced sites decided, or
// nil where those already rule out every plan.
func newRoot(in *instance.Instance, lists *trim.Lists) *node {
	m, entries := in.Sites(), 0
	whole := &node{minOpen: in.MinOpen(), maxOpen: in.MaxOpen(), share: make([]float32, m), pace: 0.3}
	decisions := make([]decision, m)
	for i := range m {
		site := in.Site(i)
		whole.ids, whole.fixed = append(whole.ids, int32(i)), append(whole.fixed, site.FixedCost)
		decisions[i] = [...]decision{instance.Free: undecided, instance.ForcedOpen: opened, instance.ForcedClosed: closed}[site.State]
	}
	for j := range in.Customers() {
		sites, _ := lists.List(j)
		entries += padded(len(sites))
	}
	whole.resizeEntries(inChunkPairs(entries))
	at := 0
	for j := range in.Customers() {
		sites, costs := lists.List(j)
		copy(whole.site[at:], sites)
		copy(whole.cost[at:], costs)
		at = whole.endRow(at, at+len(sites), lists.Fallback(j))
	}
	whole.endRows(at)
	if whole.base.Infinite() {
		return nil
	}
	if !slices.ContainsFunc(decisions, func(d decision) bool { return d != undecided }) {
		return whole
	}
	var b builder
	if root := new(node); b.build(root, whole, decisions) {
		return root
	}
	return nil
}
