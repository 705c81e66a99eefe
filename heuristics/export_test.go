package heuristics

// Narrow makes a small instance take the paths of a large map. Where pooled, its lists hold
// a pool of two sites for each open one. Otherwise they are truncated at a depth.
func (e *Explorer) Narrow(depth int, pooled bool, region int) *Explorer {
	e.limits = limits{locatedEntries: -1, depth: depth, poolEntries: 1 << 20, region: region}
	if pooled {
		e.limits.depth, e.limits.poolEntries, e.limits.poolPerOpen = e.in.Sites(), 0, 2
	}
	return e
}

// Believed returns the explorer's own plan and what its tables take it to cost, and false
// where they take it to be infeasible.
func (e *Explorer) Believed() (open []int, cost float64, ok bool) {
	m := e.main
	return m.plan(), m.grid.Cost(m.tables.Value()), m.tables.Violations() == 0
}

// WithPool limits the entries of the explorer's truncated lists.
func (e *Explorer) WithPool(entries int) *Explorer {
	e.limits.poolEntries = entries
	return e
}

// Pooled reports whether the explorer's lists leave out some sites.
func (e *Explorer) Pooled() bool { return e.main.pooled() }
