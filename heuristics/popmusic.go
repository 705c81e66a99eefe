package heuristics

// POPMUSIC (Taillard and Voss, 2002) improves a large plan by solving small parts of it. A region
// is a few neighbouring open sites and the closed ones among them. It is searched as a problem of
// its own while all other sites stay as they are (region.go).
//
// A pass goes on choosing regions until each open site has been near the middle of one in which
// nothing better was found. After a pass that finds nothing at all, regions get larger and
// are searched for longer.

import "slices"

// passes is the state of a series of passes over the main plan.
type passes struct {
	level    int    // the number of passes that have found nothing
	done     []bool // by site: it has been near the middle of a region in this pass
	allDone  bool   // this pass has had a region of every site
	usable   []bool // by site: whether a region may open it
	improved bool
	work     int64
}

// episodes returns how many a region gets.
func (p *passes) episodes() int {
	const lastDoubling = 12
	return 1 << min(p.level, lastDoubling)
}

// restart begins the next pass.
func (p *passes) restart() {
	if !p.improved {
		p.level++
	}
	p.improved, p.allDone = false, false
	clear(p.done)
}

// nextRegions returns up to so many regions, as lists of free sites; none at the end of the pass.
func (p *passes) nextRegions(m *mainPlan, count int) (regions [][]int) {
	if p.done == nil {
		p.done = make([]bool, m.grid.Sites())
	}
	open := m.tables.OpenSites()
	size := m.limits.region + p.level*((m.limits.region+3)/4) // in open sites
	// One region holds every site if it would hold most of them anyway, or if the plan is infeasible.
	// Guided also brings small instances here. Rules tie all their parts together, so those get one region too.
	small := !m.truncated && len(open) < m.limits.manyOpen
	if 3*size >= 2*len(open) || m.tables.Violations() > 0 || small && m.grid.Constrained() {
		if p.allDone {
			return nil
		}
		p.allDone = true
		unusable := func(i int) bool { return !p.usable[i] && !m.tables.IsOpen(i) }
		return [][]int{slices.DeleteFunc(slices.Clone(m.free), unusable)}
	}
	// Where the number open or a budget is used up, a site can open only if another closes,
	// perhaps far away. So half of the regions then get a second part elsewhere.
	coupled := len(open) == m.maxOpen || len(m.in.RuleSet().Rows()) > 1
	for k, from := 0, m.random.IntN(len(open)); k < len(open) && len(regions) < count; k++ {
		a := open[(from+k)%len(open)]
		if p.done[a] {
			continue
		}
		b := regionBuilder{mainPlan: m, usable: p.usable, taken: map[int]bool{}}
		middle := b.grow(a, size)
		for _, i := range middle[:min(len(middle), (size+1)/2)] {
			p.done[i] = true
		}
		if coupled && m.random.IntN(2) == 0 {
			b.grow(open[m.random.IntN(len(open))], size/2)
		}
		regions = append(regions, b.sites)
	}
	return regions
}

// regionBuilder collects the sites of a region.
type regionBuilder struct {
	*mainPlan
	usable []bool
	sites  []int
	taken  map[int]bool
}

func (b *regionBuilder) take(site int) {
	if b.isFree[site] && !b.taken[site] {
		b.taken[site], b.sites = true, append(b.sites, site)
	}
}

// grow takes so many open sites, breadth first from one. Two are neighbours if they are the first
// and second of some customer. With each it takes the closed sites that its customers rank before
// their second open site, or not far after it. It returns the open sites in the order of meeting them.
func (b *regionBuilder) grow(seed, size int) []int {
	const customersPerSite = 96
	queue := []int{seed}
	for k := 0; k < min(size, len(queue)); k++ {
		b.take(queue[k])
		for j, rank := range b.grid.SomeCustomers(queue[k], customersPerSite, b.random.Int()) {
			first, second := b.tables.FirstTwo(j)
			if rank > second {
				continue
			}
			for r := range min(second+1+second/2, b.grid.ListLength(j)) {
				switch i, _ := b.grid.Entry(j, r); {
				case r == first || r == second:
					if !slices.Contains(queue, i) {
						queue = append(queue, i)
					}
				case rank == first && b.usable[i]:
					b.take(i)
				}
			}
		}
	}
	return queue
}
