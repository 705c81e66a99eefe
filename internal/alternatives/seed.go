package alternatives

import (
	"cmp"
	"context"
	"slices"

	"uflh/eval"
	"uflh/internal/delta"
)

// Seed begins the pool with some plans, and then with those that are one move away from the ones in
// the pool. These are often the next best, and a full pool lets the tree prune from its first node.
func (p *Pool) Seed(ctx context.Context, known [][]int) {
	for _, open := range known {
		p.offer(open)
	}
	expanded := map[*eval.Plan]bool{}
	for len(expanded) < 2*p.size && ctx.Err() == nil {
		plans := p.Plans()
		next := slices.IndexFunc(plans, func(plan *eval.Plan) bool { return !expanded[plan] })
		if next < 0 {
			return
		}
		expanded[plans[next]] = true
		p.offerNeighbours(ctx, plans[next])
	}
}

// tablesOf prices the moves from a plan, for which each list is needed up to its second open site.
func (p *Pool) tablesOf(ctx context.Context, plan *eval.Plan) (*delta.Tables, error) {
	cut := delta.Truncation{Plan: p.maskOf(plan), Depth: 2, Order: make([]int32, p.in.Customers())}
	for j := range cut.Order {
		cut.Order[j] = int32(j)
	}
	grid, err := delta.NewTruncatedGrid(ctx, p.in, cut, 1)
	if err != nil {
		return nil, err
	}
	return grid.NewTables(plan.Open), nil
}

// offerNeighbours offers the cheapest few plans that open, close or swap one site of a plan.
func (p *Pool) offerNeighbours(ctx context.Context, plan *eval.Plan) {
	type pricedMove struct {
		eval.Move
		cost float64
	}
	var moves []pricedMove
	tables, err := p.tablesOf(ctx, plan)
	if err != nil { // the context has ended
		return
	}
	grid, totals, limit := tables.Grid(), p.in.RuleSet().Totals(plan.Open), p.costToBeat()
	cheapestFirst := func(a, b pricedMove) int { return cmp.Compare(a.cost, b.cost) }
	most := 4 * p.size // for some break a rule, or add an idle site
	for _, closed := range append([]int{eval.None}, plan.Open...) {
		for opened := eval.None; opened < p.in.Sites(); opened++ {
			move := eval.Move{Close: closed, Open: opened}
			if opened == closed || opened != eval.None && tables.IsOpen(opened) {
				continue
			}
			if cost := plan.Cost + grid.Cost(tables.Price(move)); cost < limit && totals.Allows(opened, closed) {
				moves = append(moves, pricedMove{move, cost})
			}
		}
		if len(moves) > most {
			slices.SortStableFunc(moves, cheapestFirst)
			moves, limit = moves[:most], moves[most].cost
		}
	}
	slices.SortStableFunc(moves, cheapestFirst)
	for _, move := range moves {
		if move.cost >= p.costToBeat() || ctx.Err() != nil {
			return
		}
		open := append(slices.Clone(plan.Open), move.Open)
		p.offer(slices.DeleteFunc(open, func(i int) bool { return i == move.Close || i == eval.None }))
	}
}
