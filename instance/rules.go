package instance

import (
	"cmp"
	"fmt"
	"slices"

	"uflh/internal/spell"
	"uflh/internal/valid"
)

// Limits on the linear rules of an instance.
const (
	maxRules = 100_000
	maxTerms = 20_000_000 // over all of them
)

// Rules are changes to what a plan may do. A nil field changes nothing. No rule changes
// where a customer goes.
type Rules struct {
	Drop []string // some of the [Instance.RuleNames], to lift before the rest applies

	MinOpen, MaxOpen       *int
	ForceOpen, ForceClosed []int    // site numbers; they override the sites' own states
	UnservedCost           *float64 // for every customer that has no unserved cost of its own

	Linear []LinearRule // beside those that the instance has

	Capacity, MinLoad *float64 // of every site, in place of its own
	IgnoreCapacities  bool     // drops the sites' own capacities

	// MinServed is the least share of the demand to serve, from 0 to 1. Customers who
	// have no unserved cost may then go unserved at no cost.
	MinServed *float64

	// MaxDistance is how far a customer's favourite open site may be. Beyond it, the
	// customer counts as unserved: see [Instance.Far].
	MaxDistance *float64
	// Cover is a MaxDistance that also replaces all costs: a plan earns the demand that
	// it serves, as a negative cost, and nothing else counts.
	Cover *float64
	// Distance measures trips for those two, wherever [Instance.Distance] does not know them.
	Distance func(customer, site int) float64
}

// LinearRule limits a sum over the open sites: a budget, a count in a region, or one site
// that needs another. Its numbers count as the decimals that they print as, so 0.1 and 0.2
// fit a maximum of 0.3.
type LinearRule struct {
	Name     string    // default: "rule" and its number, counted from 1
	Sites    []int     // each at most once
	Amounts  []float64 // what each of those adds while it is open; nil for 1 each
	Min, Max *float64  // nil for no limit

	// ShownOffset is added to the sum and its limits in a [RuleValue]. It changes no plan.
	ShownOffset float64
}

// With returns a copy of the instance under the rules. The copy shares the lists, so it is
// cheap, unless a distance is limited. Rules that no plan can meet are no error: see
// [Instance.Obstacle].
func (in *Instance) With(rules Rules) (*Instance, error) {
	if err := rules.check(); err != nil {
		return nil, err
	}
	out, s := *in, in.rules.stated
	out.sites = slices.Clone(in.sites)
	if err := out.drop(&s, rules.Drop); err != nil {
		return nil, err
	}
	s.minOpen, s.maxOpen = *cmp.Or(rules.MinOpen, &s.minOpen), *cmp.Or(rules.MaxOpen, &s.maxOpen)
	s.minServed = cmp.Or(clone(rules.MinServed), s.minServed)
	if err := s.addLinear(rules.Linear, in.sites); err != nil {
		return nil, err
	}
	if err := out.force(rules.ForceOpen, rules.ForceClosed); err != nil {
		return nil, err
	}
	out.limitLoads(rules)
	if rules.UnservedCost != nil {
		out.allowUnserved(*rules.UnservedCost, s.far)
	} else if rules.MinServed != nil {
		out.allowUnserved(0, s.far)
	}
	if err := out.limitDistance(&s, rules); err != nil {
		return nil, err
	}
	out.rules = newRuleSet(&out, s)
	return &out, nil
}

func (rules Rules) check() error {
	for _, limit := range []*int{rules.MinOpen, rules.MaxOpen} {
		if limit != nil && *limit < 0 {
			return fmt.Errorf("the limit %d on the number of open sites is negative", *limit)
		}
	}
	if share := rules.MinServed; share != nil && !(*share >= 0 && *share <= 1) {
		return fmt.Errorf("the share to serve, %g, is not between 0 and 1", *share)
	}
	return cmp.Or(checkDistance(rules.MaxDistance), checkDistance(rules.Cover),
		valid.Cost("the unserved cost", rules.UnservedCost),
		valid.Amount("the capacity", rules.Capacity), valid.Amount("the minimum load", rules.MinLoad))
}

// addLinear checks the rules, and adds copies of them with every field filled in.
func (s *stated) addLinear(added []LinearRule, sites []Site) error {
	if len(added) == 0 {
		return nil
	}
	first, terms := len(s.linear), 0
	s.linear = slices.Concat(s.linear, added)
	for _, rule := range s.linear {
		terms += len(rule.Sites)
	}
	if len(s.linear) > maxRules || terms > maxTerms {
		return fmt.Errorf("%d rules with %d terms are above the limit of %d rules and %d terms",
			len(s.linear), terms, maxRules, maxTerms)
	}
	var seen seenSites
	for r := first; r < len(s.linear); r++ {
		rule := &s.linear[r]
		rule.Name = cmp.Or(rule.Name, "rule "+spell.DefaultName(r))
		rule.Sites, rule.Amounts = slices.Clone(rule.Sites), slices.Clone(rule.Amounts)
		rule.Min, rule.Max = clone(rule.Min), clone(rule.Max)
		if rule.Amounts == nil {
			rule.Amounts = slices.Repeat([]float64{1}, len(rule.Sites))
		}
		err := cmp.Or(checkEntries(&seen, sites, rule.Sites, rule.Amounts, "amount"),
			valid.Cost("the minimum", rule.Min), valid.Cost("the maximum", rule.Max),
			valid.Cost("the offset", &rule.ShownOffset))
		if err != nil {
			return fmt.Errorf("rule %q: %w", rule.Name, err)
		}
	}
	return nil
}

func (in *Instance) force(open, closed []int) error {
	opened := make([]bool, len(in.sites))
	for k, i := range slices.Concat(open, closed) {
		switch {
		case i < 0 || i >= len(in.sites):
			return fmt.Errorf("cannot force site index %d: there are %d sites", i, len(in.sites))
		case k < len(open) && in.sites[i].Competitor:
			return fmt.Errorf("site %q is a competitor's, and cannot be forced open", in.sites[i].Name)
		case k < len(open):
			in.sites[i].State, opened[i] = ForcedOpen, true
		case opened[i]:
			return fmt.Errorf("site %q is forced both open and closed", in.sites[i].Name)
		default:
			in.sites[i].State = ForcedClosed
		}
	}
	return nil
}

func (in *Instance) limitLoads(rules Rules) {
	capacity := clone(rules.Capacity)
	for i := range in.sites {
		site := &in.sites[i]
		if site.Competitor {
			continue
		}
		if rules.IgnoreCapacities || capacity != nil {
			site.Capacity = capacity
		}
		if rules.MinLoad != nil {
			site.MinLoad = *rules.MinLoad
		}
	}
}

// allowUnserved gives a cost to the customers who had to be served, and to their far entries.
func (in *Instance) allowUnserved(cost float64, far farSites) {
	in.customers = slices.Clone(in.customers)
	if far != nil {
		in.lists = slices.Clone(in.lists)
	}
	for j := range in.customers {
		if in.customers[j].UnservedCost != nil {
			continue
		}
		in.customers[j].UnservedCost = &cost
		if len(far.of(j)) > 0 {
			in.lists[j] = in.lists[j].repriced(func(old float64) float64 { return old }, cost, far.of(j))
		}
	}
}
