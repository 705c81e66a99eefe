package check

// This file checks the cuts that follow from a rule, and adds their multipliers to the costs. With
// x_ij for "customer j goes to site i" and y_i for "site i is open", they are
//
//	a load cut:   Σ_{j in C} x_ij ≤ most × y_i            where any most + 1 customers of C overload i
//	a group cut:  Σ_{i in H and G} y_i ≤ Σ_{i in H} x_ij   where H begins j's list, and at most one of G opens

import (
	"errors"
	"fmt"
	"slices"

	"uflh/instance"
	"uflh/internal/proof"
)

// chargeGroupCuts charges those of a row, whose options must have been read.
func (c *checker) chargeGroupCuts(row *proof.Row) error {
	for _, cut := range row.GroupCuts {
		options := c.optionsOf(row.Customer)
		if !c.isGroup[cut.Rule] {
			return fmt.Errorf("the rule %.80q does not let just one of its sites open", c.linear[cut.Rule].Name)
		}
		inGroup := func(t instance.Term) bool { return t.Row == cut.Rule }
		length := 1 + slices.IndexFunc(options, func(o option) bool { return o.site == cut.Last })
		for k, o := range options[:length] {
			options[k].cost = o.cost.minus(steps(cut.Mu))
			if slices.ContainsFunc(c.in.RuleSet().Terms(int(o.site)), inGroup) {
				c.residual[o.site] = c.residual[o.site].plus(steps(cut.Mu))
			}
		}
	}
	return nil
}

// isGroup reports whether a rule lets at most one of its sites open.
func isGroup(row instance.Row) bool {
	return row.Max <= 1 && !slices.ContainsFunc(row.Amounts, func(amount int64) bool { return amount != 1 })
}

// chargeLoadCut checks a cut and charges it. Its customers' options must have been read.
func (c *checker) chargeLoadCut(cut *proof.LoadCut) error {
	if err := c.checkLoadCut(cut); err != nil {
		return fmt.Errorf("a cut on the load of site %.80q: %w", c.in.Site(int(cut.Site)).Name, err)
	}
	mu := steps(cut.Mu)
	c.residual[cut.Site] = c.residual[cut.Site].minus(factor{cut.Mu, stepBits}.times(int64(cut.Most)))
	for _, j := range cut.Customers {
		options, cust := c.optionsOf(j), &c.customers[j]
		if k := slices.IndexFunc(options, func(o option) bool { return o.site == cut.Site }); k >= 0 {
			options[k].cost = options[k].cost.plus(mu)
		} else if cust.fallbackSite == cut.Site+1 {
			cust.fallback = cust.fallback.plus(mu)
		}
	}
	return c.ctx.Err()
}

// catchment is the demand that a site gets when some of its rivals close. Its rivals are the sites
// that the customers of one cut prefer to it. Each has a bit, and a set of them is a mask.
type catchment struct {
	bit     []uint64 // by site; 0 for one that is no rival
	rivals  []int32
	members []uint64 // by customer of the cut: the rivals that it prefers
	demands []rivalDemand
}

type rivalDemand struct {
	rivals uint64 // which must all close for it to come
	amount int64
}

// checkLoadCut tests that a cut's customers overload its site: any two of them, or else all together.
func (c *checker) checkLoadCut(cut *proof.LoadCut) error {
	if c.closure.shut[cut.Site] {
		return nil
	}
	if err := c.findCatchment(cut); err != nil {
		return err
	}
	overloads := func(closed uint64) bool {
		room := c.loads.Capacity[cut.Site] - c.closure.load[cut.Site]
		for _, d := range c.catchment.demands {
			if d.rivals&^closed == 0 {
				room -= d.amount
			}
		}
		return room < 0
	}
	members, all := c.catchment.members, uint64(0)
	for k, own := range members {
		all |= own
		fits := func(other uint64) bool { return !overloads(own | other) }
		if cut.Most == 1 && slices.ContainsFunc(members[:k], fits) {
			return errors.New("two of its customers can go there together")
		}
	}
	if cut.Most != 1 && (int(cut.Most) != len(members)-1 || !overloads(all)) {
		return errors.New("more of its customers can go there than it says")
	}
	return nil
}

// findCatchment numbers the rivals, and follows each customer that the closure has at one of them.
func (c *checker) findCatchment(cut *proof.LoadCut) error {
	ca, cl := &c.catchment, &c.closure
	for _, site := range ca.rivals {
		ca.bit[site] = 0
	}
	ca.rivals, ca.members, ca.demands = ca.rivals[:0], ca.members[:0], ca.demands[:0]
	for _, j := range cut.Customers {
		rivals, e := c.passRivals(j, 0)
		for e != nil && e.site != cut.Site && c.state[e.site] == instance.Free && len(ca.rivals) < 64 {
			ca.bit[e.site], ca.rivals = 1<<len(ca.rivals), append(ca.rivals, e.site)
			rivals, e = c.passRivals(j, 0)
		}
		if e == nil || e.site != cut.Site {
			return errors.New("a customer cannot go there, or they prefer more than 64 sites")
		}
		ca.members = append(ca.members, rivals)
	}
	for _, site := range ca.rivals {
		for at := cl.latest[site]; at > 0; at = cl.visits[at-1].previous {
			v := &cl.visits[at-1]
			if rivals, e := c.passRivals(v.customer, int(v.rank)); e != nil && e.site == cut.Site && !e.far {
				ca.demands = append(ca.demands, rivalDemand{rivals, c.lists.demand[v.customer]})
			}
		}
	}
	return nil
}

// passRivals goes down a customer's list from a rank, past rivals and shut sites. It returns
// those rivals, and the entry at which it stops or nil.
func (c *checker) passRivals(j int32, rank int) (rivals uint64, stop *entry) {
	for _, e := range c.lists.onward(int(j), rank) {
		if !c.closure.shut[e.site] && c.catchment.bit[e.site] == 0 {
			return rivals, e
		}
		rivals |= c.catchment.bit[e.site]
	}
	return rivals, nil
}
