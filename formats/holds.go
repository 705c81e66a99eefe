package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/spell"
)

const jsonHoldsAll = " (json holds everything)"

// checkRules names a rule that only JSON can hold: any but the sites' states and the limits on their number.
func checkRules(in *instance.Instance) error {
	stated := in.RuleSet().Stated()
	switch {
	case len(stated.Linear) > 0:
		return fmt.Errorf("it has the rule %q"+jsonHoldsAll, stated.Linear[0].Name)
	case stated.MinServed != nil:
		return fmt.Errorf("a share of %g of the demand must be served"+jsonHoldsAll, *stated.MinServed)
	case stated.MaxDistance != nil && anyFar(in):
		return fmt.Errorf("no customer may go farther than %g"+jsonHoldsAll, *stated.MaxDistance)
	}
	for i := range in.Sites() {
		switch site := in.Site(i); {
		case site.Capacity != nil:
			return fmt.Errorf("site %q has a capacity (json holds it, and --capacities ignore drops it)", site.Name)
		case site.MinLoad > 0:
			return fmt.Errorf("site %q has a minimum load"+jsonHoldsAll, site.Name)
		case site.Competitor:
			return fmt.Errorf("site %q is a competitor"+jsonHoldsAll, site.Name)
		}
	}
	return nil
}

func anyFar(in *instance.Instance) bool {
	for j := range in.Customers() {
		for i := range in.Choices(j) {
			if in.Far(j, int(i)) {
				return true
			}
		}
	}
	return false
}

// checkPlain names what takes an instance beyond the paper's problem.
func checkPlain(in *instance.Instance) error {
	if err := checkRules(in); err != nil {
		return err
	}
	if stated := in.RuleSet().Stated(); *stated.MinOpen != 1 || *stated.MaxOpen < in.Sites() {
		return fmt.Errorf("from %d to %d sites may be open"+jsonHoldsAll,
			*stated.MinOpen, min(*stated.MaxOpen, in.Sites()))
	}
	for i := range in.Sites() {
		if site := in.Site(i); site.State != instance.Free {
			return fmt.Errorf("site %q is forced %s"+jsonHoldsAll, site.Name, stateNames[site.State])
		}
	}
	for j := range in.Customers() {
		name := in.Customer(j).Name
		if in.ListLength(j) < in.Sites() {
			return fmt.Errorf("customer %q lists only %d of the %d sites"+jsonHoldsAll,
				name, in.ListLength(j), in.Sites())
		}
		if !math.IsInf(in.UnservedCost(j), 1) {
			return fmt.Errorf("customer %q has an unserved cost"+jsonHoldsAll, name)
		}
	}
	return nil
}

func checkClassical(in *instance.Instance) error {
	if err := checkPlain(in); err != nil {
		return err
	}
	for j := range in.Customers() {
		if _, costs := in.List(j); !slices.IsSorted(costs) {
			return fmt.Errorf("customer %q prefers a dearer site to a cheaper one (native holds preferences)",
				in.Customer(j).Name)
		}
	}
	return nil
}

// labels says what an instance has that changes no plan's cost.
type labels struct{ siteNames, customerNames, demands, locations bool }

func labelsOf(in *instance.Instance) (has labels) {
	for i := range in.Sites() {
		site := in.Site(i)
		has.siteNames = has.siteNames || site.Name != spell.DefaultName(i)
		has.locations = has.locations || site.Location != nil
	}
	for j := range in.Customers() {
		customer := in.Customer(j)
		has.customerNames = has.customerNames || customer.Name != spell.DefaultName(j)
		has.demands = has.demands || in.Demand(j) != 1
		has.locations = has.locations || customer.Location != nil
	}
	return has
}

// Choose returns the format to write an instance in, and names what [Write] will leave out of it,
// such as "site names" or "locations". None of that changes the cost of a plan. Where no format is
// wanted, it is [Native] if that keeps the instance's plans, costs and names, and else [JSON].
func Choose(in *instance.Instance, wanted Format) (format Format, omitted []string) {
	has := labelsOf(in)
	format = cmp.Or(wanted, Native)
	if wanted == JSON || wanted == "" && (has.siteNames || has.customerNames || checkPlain(in) != nil) {
		return JSON, nil
	}
	omit := func(what string, has bool, keptBy ...Format) {
		if has && !slices.Contains(keptBy, format) {
			omitted = append(omitted, what)
		}
	}
	omit("site names", has.siteNames, Polynomial)
	omit("customer names", has.customerNames)
	omit("demands", has.demands, ORLibrary, Mosel)
	omit("locations", has.locations)
	return format, omitted
}
