package heuristics

import (
	"sync"

	"uflh/eval"
	"uflh/instance"
)

// problem is what all walkers share.
type problem struct {
	in               *instance.Instance // nil in a region
	grid             *eval.Grid
	forced, free     []int
	isFree           []bool
	minOpen, maxOpen int
	ruled            bool // the tables do not tell which plans are feasible
	covering         func() *covering
}

func newProblem(in *instance.Instance, grid *eval.Grid) *problem {
	p := &problem{in: in, isFree: make([]bool, in.Sites()), minOpen: in.MinOpen()}
	for i := range in.Sites() {
		switch in.Site(i).State {
		case instance.Free:
			p.free, p.isFree[i] = append(p.free, i), true
		case instance.ForcedOpen:
			p.forced = append(p.forced, i)
		case instance.ForcedClosed:
		}
	}
	p.minOpen, p.maxOpen = max(p.minOpen, len(p.forced)), min(in.MaxOpen(), len(p.forced)+len(p.free))
	p.ruled = !in.RuleSet().CountsOnly() || in.RuleSet().Stated().MaxDistance != nil
	return p.on(grid)
}

// on returns the same problem on another grid.
func (p problem) on(grid *eval.Grid) *problem {
	p.grid, p.covering = grid, sync.OnceValue(func() *covering { return newCovering(&p) })
	return &p
}

// allows reports whether so many sites may be open.
func (p *problem) allows(count int) bool { return p.minOpen <= count && count <= p.maxOpen }

func maskOf(size int, sites []int) []bool {
	mask := make([]bool, size)
	for _, i := range sites {
		mask[i] = true
	}
	return mask
}
