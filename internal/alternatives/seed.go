package alternatives

import "context"

// Seed begins the pool with a feasible plan.
func (p *Pool) Seed(ctx context.Context, best []int) {
	p.offer(best)
}
