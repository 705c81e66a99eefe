package alternatives

import (
	"cmp"
	"context"
	"slices"

	"uflh/eval"
)

// Seed begins the pool with a feasible plan, and then with the plans that are one move away from those in
// the pool. These are often the next best, and a full pool lets the tree prune from its first node.
func (p *Pool) Seed(ctx context.Context, best []int) {
	const mostEntries = 1 << 25 // that the tables of moves are built for
	p.offer(best)
	if p.in.Entries() > mostEntries {
		return
	}
	grid, err := eval.NewGrid(ctx, p.in)
	if err != nil {
		return
	}
	expanded := map[*eval.Plan]bool{}
	for len(expanded) < 2*p.size && ctx.Err() == nil {
		plans := p.Plans()
		next := slices.IndexFunc(plans, func(plan *eval.Plan) bool { return !expanded[plan] })
		if next < 0 {
			return
		}
		expanded[plans[next]] = true
		p.offerNeighbours(ctx, grid, plans[next])
	}
}

// offerNeighbours offers the cheapest few plans that open, close or swap one site of a plan.
func (p *Pool) offerNeighbours(ctx context.Context, grid *eval.Grid, plan *eval.Plan) {
	type pricedMove struct {
		eval.Move
		cost float64
	}
	var moves []pricedMove
	tables, totals, limit := grid.NewTables(plan.Open), p.in.RuleSet().Totals(plan.Open), p.costToBeat()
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
