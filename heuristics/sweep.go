package heuristics

import "slices"

// sweep cuts a chart into overlapping regions, until each open site has been in the
// middle of one in which nothing better was found. This is Taillard and Voss's POPMUSIC.
type sweep struct {
	level    int    // regions grow with it, and get more episodes
	done     []bool // by site
	usable   []bool // by site: whether a region may open it
	improved bool
}

// size returns how many open sites a region has.
func (s *sweep) size(least int) int { return least + s.level*((least+3)/4) }

// episodes returns how many a region gets.
func (s *sweep) episodes() int {
	const lastDoubling = 12
	return 1 << min(s.level, lastDoubling)
}

// renew begins the next sweep: a wider one, if the last found nothing.
func (s *sweep) renew() {
	if !s.improved {
		s.level++
	}
	s.improved = false
	clear(s.done)
}

// next returns up to so many regions, as lists of free sites; none at the sweep's end.
func (s *sweep) next(c *chart, count int) (regions [][]int) {
	if s.done == nil {
		s.done = make([]bool, c.grid.Sites()+1)
	}
	open := c.tables.OpenSites()
	size := s.size(c.limits.region)
	if whole := &s.done[c.grid.Sites()]; 3*size >= 2*len(open) || len(c.tables.Stranded()) > 0 {
		if *whole {
			return nil
		}
		*whole = true
		sites := slices.DeleteFunc(slices.Clone(c.free), func(i int) bool { return !s.usable[i] && !c.tables.IsOpen(i) })
		return [][]int{sites}
	}
	for k, from := 0, c.random.IntN(len(open)); k < len(open) && len(regions) < count; k++ {
		if a := open[(from+k)%len(open)]; !s.done[a] {
			g := growth{chart: c, sweep: s, taken: map[int]bool{}}
			if g.grow(a, size, true); len(open) == c.maxOpen && c.random.IntN(2) == 0 {
				g.grow(open[c.random.IntN(len(open))], size/2, false) // so that a site can move far
			}
			regions = append(regions, g.sites)
		}
	}
	return regions
}

// growth is a region as it grows.
type growth struct {
	*chart
	sweep *sweep
	sites []int
	taken map[int]bool
}

func (g *growth) take(site int) {
	if g.isFree[site] && !g.taken[site] {
		g.taken[site], g.sites = true, append(g.sites, site)
	}
}

// grow takes so many open sites, breadth first from one, with the closed sites that
// their customers rank before a second open site, or not far after it.
func (g *growth) grow(seed, size int, counts bool) {
	const sample = 96 // customers of each site
	queue := []int{seed}
	for k := 0; k < min(size, len(queue)); k++ {
		a := queue[k]
		if g.take(a); counts && 2*k < size {
			g.sweep.done[a] = true
		}
		for j, rank := range g.grid.Listers(a, sample, g.random.Int()) {
			first, second := g.tables.Standing(j)
			if rank > second {
				continue
			}
			for r := range min(second+1+second/2, g.grid.ListLength(j)) {
				switch i, _ := g.grid.Entry(j, r); {
				case r == first || r == second:
					if !slices.Contains(queue, i) {
						queue = append(queue, i)
					}
				case rank == first && g.sweep.usable[i]:
					g.take(i)
				}
			}
		}
	}
}
