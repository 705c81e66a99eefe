package smooth

// The search for rule cuts that the last step's choices violate. Package problem says what they are.

import (
	"cmp"
	"math/bits"
	"slices"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// ruleSeparator is the working memory of that search.
type ruleSeparator struct {
	catchment problem.Catchment
	members   []int32   // places among a site's choices, the most taken first
	taken     []float32 // by place
	clashes   [64]uint64

	groups []groupExcess // by rule; the zero value between rows
	seen   []int32       // the groups on a row
}

// separateLoads looks at each site that may open.
func (r *relaxation) separateLoads() {
	r.measureLoads()
	r.rules.catchment.Index(r.nd)
	for i, y := range r.mean {
		r.separateLoad(r.nd.ID(i), y)
	}
	for _, id := range r.nd.Opened().All() {
		r.separateLoad(id, 1)
	}
}

// separateLoad adds cliques and a cover for a site that is open as far as y, if it has a capacity.
func (r *relaxation) separateLoad(id int32, y float32) {
	const least, faint = 0.06, 0.12 // the violation of a cut, and a member's share of y
	s, loads := &r.rules, r.nd.Rules().Loads()
	if y < least || loads.Capacity[id] >= loads.Total {
		return
	}
	s.members, s.taken = s.members[:0], s.taken[:0]
	for k, choice := range s.catchment.Choices(id).All() {
		x := r.entriesOf(choice).x[0]
		s.taken = append(s.taken, x)
		if x > faint*y && choice.From > 0 {
			s.members = append(s.members, int32(k))
		}
	}
	if len(s.members) < 2 {
		return
	}
	slices.SortFunc(s.members, func(a, b int32) int { return cmp.Compare(s.taken[b], s.taken[a]) })
	s.members = s.catchment.Focus(id, s.members)
	if s.catchment.Room(^uint64(0)) >= 0 {
		return
	}
	s.addClique(&r.state.RuleCuts, y+least)
	s.addCover(&r.state.RuleCuts, y, y-least)
}

// addClique grows a clique greedily from each member, and adds the heaviest if it takes more than an amount.
func (s *ruleSeparator) addClique(to *problem.RuleCuts, enough float32) {
	c, clashes := &s.catchment, s.clashes[:len(s.members)]
	clear(clashes)
	for a := range clashes {
		for b := range a {
			if c.Room(c.Rivals(a)|c.Rivals(b)) < 0 {
				clashes[a], clashes[b] = clashes[a]|1<<b, clashes[b]|1<<a
			}
		}
	}
	var best uint64
	for a := range clashes {
		clique, sum := uint64(1)<<a, s.taken[s.members[a]]
		for open := clashes[a]; open != 0; {
			b := bits.TrailingZeros64(open)
			clique, sum, open = clique|1<<b, sum+s.taken[s.members[b]], open&clashes[b]
		}
		if sum > enough {
			best, enough = clique, sum
		}
	}
	c.AddClique(to, best)
}

// addCover grows a cover by the member that adds the most load for what it lacks of y. The cut is
// violated by y less all that the members lack, so that may be at most a budget.
func (s *ruleSeparator) addCover(to *problem.RuleCuts, y, budget float32) {
	c := &s.catchment
	var cover, closed uint64
	for room := c.Room(0); room >= 0; {
		next, bestRate, nextRoom := -1, float32(0), room
		for a, place := range s.members {
			lack := max(y-s.taken[place], 0)
			if lack > budget {
				break
			}
			if c.Rivals(a)&^closed == 0 {
				continue
			}
			left := max(c.Room(closed|c.Rivals(a)), -1)
			if rate := float32(room-left) / (lack + y/20); rate > bestRate {
				next, bestRate, nextRoom = a, rate, left
			}
		}
		if next < 0 {
			return
		}
		cover, closed, room = cover|1<<next, closed|c.Rivals(next), nextRoom
		budget -= max(y-s.taken[s.members[next]], 0)
	}
	for a := range slices.Backward(s.members) { // leave out those that the rest can do without
		if cover>>a&1 == 0 {
			continue
		}
		others := c.AllRivals(cover &^ (1 << a))
		if others != 0 && c.Room(others) < 0 {
			cover &^= 1 << a
		}
	}
	if bits.OnesCount64(cover) > 2 { // a pair is part of a clique
		c.AddCover(to, cover)
	}
}

// groupExcess follows one group down a customer's list.
type groupExcess struct {
	open   float32 // the sum of y so far
	excess float32 // the most by which that has exceeded the customer's choice so far
	rank   int32   // where it did
	count  int32
}

// separateGroups adds, for each row, the most violated cut of each group.
func (r *relaxation) separateGroups() {
	const least = 0.04 // violation
	s, nd := &r.rules, r.nd
	s.groups = buffer.Zeroed(s.groups, len(nd.Rules().Rows()))
	for j := range nd.Rows() {
		sites, _ := nd.List(j)
		taken := float32(0)
		for k, x := range r.entriesOf(problem.Span{Row: int32(j), To: nd.Row(j).Head}).x {
			taken += x
			rule := nd.Group(sites.At(k))
			if rule < 0 {
				continue
			}
			g := &s.groups[rule]
			g.count, g.open = g.count+1, g.open+r.mean[sites.At(k)]
			if g.count == 1 {
				s.seen = append(s.seen, rule)
			}
			if g.count > 1 && g.open-taken > g.excess {
				g.excess, g.rank = g.open-taken, int32(k)
			}
		}
		for _, rule := range s.seen {
			if g := s.groups[rule]; g.excess > least {
				nd.AddGroupCut(&r.state.RuleCuts, j, g.rank)
			}
			s.groups[rule] = groupExcess{}
		}
		s.seen = s.seen[:0]
	}
}
