package heuristics

import "context"

// Narrow makes a small instance take the paths of a large map.
func (e *Explorer) Narrow(depth, perOpen, region int) *Explorer {
	e.limits = limits{mostWhole: -1, depth: depth, perOpen: perOpen, region: region}
	return e
}

// Believed returns the explorer's own plan and what its tables take it to cost, and false
// where they count a customer as stranded.
func (e *Explorer) Believed() (open []int, cost float64, ok bool) {
	c := e.chart
	return c.plan(), c.grid.Cost(c.tables.Value()), len(c.tables.Stranded()) == 0
}

// Cross returns the explorer's crossing of two plans.
func (e *Explorer) Cross(plan, other []int) []int {
	c := e.chartFor(0)
	c.lay(context.Background(), plan, nil, 1)
	c.cross(context.Background(), other)
	return c.plan()
}
