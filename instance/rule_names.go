package instance

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"uflh/internal/rulename"
)

// RuleNames returns the names by which [Rules.Drop] and a conflict know the instance's rules:
//
//	a linear rule's own name      A forced open      capacity of A
//	maximum of 3 open sites       A forced closed    minimum load of A
//	minimum of 1 open site        maximum distance   share served
//
// Rules with the same name count as one. Competitors and [Rules.Cover] are no rules, and nor is
// a maximum distance that can no longer be lifted: that of a copy with other costs or preferences,
// or of a file that marks sites as far.
func (in *Instance) RuleNames() (names []string) {
	seen := map[string]bool{}
	for name := range in.namedRules(new(in.rules.stated)) {
		if !seen[name] {
			seen[name], names = true, append(names, name)
		}
	}
	return names
}

// namedRules yields the name of each rule, with a function that lifts it from the instance and
// from s. That of a linear rule does nothing.
func (in *Instance) namedRules(s *stated) iter.Seq2[string, func()] {
	return func(yield func(string, func()) bool) {
		more := true
		add := func(exists bool, name string, lift func()) { more = more && (!exists || yield(name, lift)) }
		for _, rule := range s.linear {
			add(true, rule.Name, func() {})
		}
		add(s.maxOpen < len(in.sites), rulename.MaxOpen(s.maxOpen), func() { s.maxOpen = math.MaxInt })
		add(s.minServed != nil, rulename.MinServed, func() { s.minServed = nil })
		add(in.unlimited != nil, rulename.MaxDistance, func() { in.liftMaxDistance(s) })
		for i, site := range in.sites {
			own := &in.sites[i]
			free := func() { own.State = Free }
			add(site.State == ForcedOpen, rulename.ForcedOpen(site.Name), free)
			add(site.State == ForcedClosed && !site.Competitor, rulename.ForcedClosed(site.Name), free)
			add(site.Capacity != nil, rulename.Capacity(site.Name), func() { own.Capacity = nil })
			add(site.MinLoad > 0, rulename.MinLoad(site.Name), func() { own.MinLoad = 0 })
		}
		add(s.minOpen > 0, rulename.MinOpen(s.minOpen), func() { s.minOpen = 0 })
	}
}

// drop lifts rules from a copy of an instance that has sites of its own.
func (in *Instance) drop(s *stated, names []string) error {
	if len(names) == 0 {
		return nil
	}
	found := map[string]bool{}
	for _, name := range names {
		found[name] = false
	}
	for name, lift := range in.namedRules(s) {
		if _, wanted := found[name]; wanted {
			found[name] = true
			lift()
		}
	}
	if k := slices.IndexFunc(names, func(name string) bool { return !found[name] }); k >= 0 {
		return fmt.Errorf("there is no rule %q to drop", names[k])
	}
	s.linear = slices.DeleteFunc(slices.Clone(s.linear), func(rule LinearRule) bool { return found[rule.Name] })
	return nil
}

// liftMaxDistance gives the customers their whole lists again.
func (in *Instance) liftMaxDistance(s *stated) {
	whole := *in.unlimited
	whole.sites, whole.customers = in.sites, in.customers
	*in, s.maxDistance, s.far = whole, nil, nil
}
