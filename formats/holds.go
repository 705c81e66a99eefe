package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"uflh/instance"
	"uflh/internal/rulename"
	"uflh/internal/spell"
)

// checkPlain names what takes an instance beyond the paper's problem.
func checkPlain(in *instance.Instance) error {
	const advice = " (json holds everything)"
	switch restriction := in.Restriction(); {
	case strings.Contains(restriction, `rule "`+rulename.Capacity("")):
		return errors.New(restriction + " (json holds it, and --capacities ignore drops it)")
	case restriction != "":
		return errors.New(restriction + advice)
	case in.RuleSet().Rows()[0].Min == 0:
		return errors.New("it allows the plan that opens no site" + advice)
	}
	for j := range in.Customers() {
		if customer := in.Customer(j); customer.UnservedCost != nil {
			return fmt.Errorf("customer %q has an unserved cost"+advice, customer.Name)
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
type labels struct{ siteNames, customerNames, demands, anyLocation, allLocations bool }

func labelsOf(in *instance.Instance) labels {
	has := labels{allLocations: true}
	locate := func(at *instance.Point) {
		has.anyLocation, has.allLocations = has.anyLocation || at != nil, has.allLocations && at != nil
	}
	for i := range in.Sites() {
		has.siteNames = has.siteNames || in.Site(i).Name != spell.DefaultName(i)
		locate(in.Site(i).Location)
	}
	for j := range in.Customers() {
		has.customerNames = has.customerNames || in.Customer(j).Name != spell.DefaultName(j)
		has.demands = has.demands || in.Demand(j) != 1
		locate(in.Customer(j).Location)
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
	omit("locations", has.anyLocation)
	return format, omitted
}
