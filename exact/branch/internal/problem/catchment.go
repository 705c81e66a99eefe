package problem

// If a customer goes to site i, all that it prefers are closed. Every other customer who prefers
// only such sites to i then goes there too. So a few customers can overload i by far more than
// their own demand, and cannot all go there. That gives two kinds of cut:
//
//	a clique, of which any two overload i:   Σ x_ij ≤ y_i
//	a cover C, which does so as a whole:     Σ x_ij ≤ (|C| − 1) y_i
//
// The covers are the implied-demand covers of Büsing, Engelhardt and Wrede.

import (
	"math/bits"

	"uflh/exact/branch/internal/buffer"
)

// Catchment tells which sets of customers overload a site, reusing its working memory. The zero
// value is ready. A set is given by its rivals: a mask of the sites that its customers prefer.
type Catchment struct {
	nd      *Node
	choices [][]Span // by the instance's site: the entries that it serves

	site    int32
	room    int64    // its capacity, less the demand that has no rival
	bit     []uint64 // by the node's site: its bit among the rivals, or 0
	rivals  []int32  // by bit
	members []member
	demands []demand // of all who have no rival beyond the members'
}

type member struct {
	Span
	rivals uint64
}

type demand struct {
	rivals uint64
	amount int64
}

// Index prepares for a node with rules on loads.
func (c *Catchment) Index(nd *Node) {
	c.nd, c.choices = nd, buffer.Extend(c.choices[:cap(c.choices)], nd.Servers())
	c.bit, c.rivals = buffer.Zeroed(c.bit, len(nd.ids)), c.rivals[:0]
	for server := range c.choices {
		c.choices[server] = c.choices[server][:0]
	}
	for j, r := range nd.rows {
		for k := range r.Head + 1 {
			if server := nd.Server(j, k); server < nd.Nobody() {
				c.choices[server] = append(c.choices[server], Span{int32(j), k, k + 1})
			}
		}
	}
}

// Choices returns the entries that a site serves, each as a span of one.
func (c *Catchment) Choices(id int32) View[Span] { return View[Span]{c.choices[id]} }

// Focus turns to a site. Its members are the given ones of its [Catchment.Choices], in that order,
// but for those that bring the rivals to over 64. It returns the members' places among the choices,
// in the same memory.
func (c *Catchment) Focus(id int32, wanted []int32) (members []int32) {
	nd, loads := c.nd, c.nd.Rules().Loads()
	for _, i := range c.rivals {
		c.bit[i] = 0
	}
	c.site, c.room = id, loads.Capacity[id]-nd.assigned[id]
	c.rivals, c.members, c.demands, members = c.rivals[:0], c.members[:0], c.demands[:0], wanted[:0]
	for _, k := range wanted[:min(len(wanted), 64)] {
		choice := c.choices[id][k]
		for _, i := range c.preferred(choice) {
			if c.bit[i] == 0 && len(c.rivals) < 64 {
				c.bit[i], c.rivals = 1<<len(c.rivals), append(c.rivals, i)
			}
		}
		if rivals, known := c.rivalsOf(choice); known {
			c.members, members = append(c.members, member{choice, rivals}), append(members, k)
		}
	}
	for _, choice := range c.choices[id] {
		rivals, known := c.rivalsOf(choice)
		if amount := loads.Demand[nd.rows[choice.Row].Customer]; known && rivals == 0 {
			c.room -= amount
		} else if known {
			c.demands = append(c.demands, demand{rivals, amount})
		}
	}
	return members
}

func (c *Catchment) preferred(choice Span) []int32 {
	return c.nd.site[c.nd.rows[choice.Row].Start:][:choice.From]
}

// rivalsOf returns false where one of the rivals has no bit.
func (c *Catchment) rivalsOf(choice Span) (rivals uint64, known bool) {
	for _, i := range c.preferred(choice) {
		if c.bit[i] == 0 {
			return 0, false
		}
		rivals |= c.bit[i]
	}
	return rivals, true
}

// Rivals returns those of a member.
func (c *Catchment) Rivals(member int) uint64 { return c.members[member].rivals }

// AllRivals returns those of a mask of the members.
func (c *Catchment) AllRivals(members uint64) (rivals uint64) {
	for ; members != 0; members &= members - 1 {
		rivals |= c.Rivals(bits.TrailingZeros64(members))
	}
	return rivals
}

// Room returns the capacity that the site has left with some rivals closed. Below 0, it is overloaded.
func (c *Catchment) Room(closed uint64) int64 {
	room := c.room
	for _, d := range c.demands {
		if d.rivals&^closed == 0 {
			room -= d.amount
		}
	}
	return room
}

// AddClique adds the cut for a mask of the members, if any two of them overload the site.
func (c *Catchment) AddClique(to *RuleCuts, members uint64) {
	for a := members; a != 0; a &= a - 1 {
		for b := a & (a - 1); b != 0; b &= b - 1 {
			if c.Room(c.Rivals(bits.TrailingZeros64(a))|c.Rivals(bits.TrailingZeros64(b))) >= 0 {
				return
			}
		}
	}
	c.add(to, members, 1)
}

// AddCover adds the cut for a mask of the members, if they overload the site together.
func (c *Catchment) AddCover(to *RuleCuts, members uint64) {
	if c.Room(c.AllRivals(members)) < 0 {
		c.add(to, members, bits.OnesCount64(members)-1)
	}
}

func (c *Catchment) add(to *RuleCuts, members uint64, most int) {
	if bits.OnesCount64(members) < 2 {
		return
	}
	spans, sites := len(to.spans), len(to.sites)
	for ; members != 0; members &= members - 1 {
		to.spans = append(to.spans, c.members[bits.TrailingZeros64(members)].Span)
	}
	if i, undecided := c.nd.Site(c.site); undecided {
		to.sites = append(to.sites, int32(i))
	}
	to.finish(RuleCut{node: c.nd.serial, source: c.site, most: int32(most)}, spans, sites)
}
