package heuristics

import (
	"slices"
	"sync"

	"uflh/instance"
	"uflh/internal/delta"
)

// problem is what the walkers of one search share: a grid, and the moves that they may make on it.
// No move changes a forced site, or takes the number of open sites out of its range. Every other
// rule is a penalty in the walkers' tables.
type problem struct {
	grid             *delta.Grid
	forced, free     []int
	isFree           []bool
	minOpen, maxOpen int
	isRegion         bool
	covering         func() *covering // worked out at the first call
}

// newProblem returns a problem that has no grid yet, or nil where the instance is plainly infeasible.
func newProblem(in *instance.Instance) *problem {
	states := in.RuleSet().States()
	if in.Obstacle() != "" || !closeOverloaded(in, states) {
		return nil
	}
	p := &problem{isFree: make([]bool, len(states))}
	for i, state := range states {
		switch state {
		case instance.Free:
			p.free, p.isFree[i] = append(p.free, i), true
		case instance.ForcedOpen:
			p.forced = append(p.forced, i)
		case instance.ForcedClosed:
		}
	}
	p.minOpen, p.maxOpen = in.RuleSet().Size()
	p.maxOpen = min(p.maxOpen, len(p.forced)+len(p.free))
	if p.maxOpen < p.minOpen {
		return nil
	}
	return p
}

// on returns the same problem on another grid.
func (p problem) on(grid *delta.Grid) *problem {
	p.grid, p.covering = grid, sync.OnceValue(func() *covering { return newCovering(&p) })
	return &p
}

// allows reports whether so many sites may be open.
func (p *problem) allows(count int) bool { return p.minOpen <= count && count <= p.maxOpen }

// largestPlan opens as many sites as may be open, the first by number. Where that is all of them, it is
// the likeliest plan to serve every customer and to keep every capacity.
func (p *problem) largestPlan() []int { return slices.Concat(p.forced, p.free)[:p.maxOpen] }

func maskOf(size int, sites []int) []bool {
	mask := make([]bool, size)
	for _, i := range sites {
		mask[i] = true
	}
	return mask
}
