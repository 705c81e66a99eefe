package formats

import (
	"fmt"
	"math"
	"slices"

	"uflh/instance"
)

// checkPlain names what takes an instance beyond the paper's problem.
func checkPlain(in *instance.Instance) error {
	const instead = " (json holds everything)"
	if in.MinOpen() != 1 || in.MaxOpen() != in.Sites() {
		return fmt.Errorf("from %d to %d sites may be open"+instead, in.MinOpen(), in.MaxOpen())
	}
	for i := range in.Sites() {
		if site := in.Site(i); site.State != instance.Free {
			return fmt.Errorf("site %q is forced %s"+instead, site.Name, stateNames[site.State])
		}
	}
	for j := range in.Customers() {
		if in.ListLength(j) < in.Sites() {
			return fmt.Errorf("customer %q lists only %d of the %d sites"+instead, in.Customer(j).Name, in.ListLength(j), in.Sites())
		}
		if !math.IsInf(in.UnservedCost(j), 1) {
			return fmt.Errorf("customer %q has an unserved cost"+instead, in.Customer(j).Name)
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
			return fmt.Errorf("customer %q prefers a dearer site to a cheaper one (native holds preferences)", in.Customer(j).Name)
		}
	}
	return nil
}

// labels says what an instance has that changes no plan's cost.
type labels struct{ siteNames, customerNames, demands, locations bool }

func labelsOf(in *instance.Instance) (has labels) {
	for i := range in.Sites() {
		site := in.Site(i)
		has.siteNames = has.siteNames || site.Name != instance.DefaultName(i)
		has.locations = has.locations || site.Location != nil
	}
	for j := range in.Customers() {
		customer := in.Customer(j)
		has.customerNames = has.customerNames || customer.Name != instance.DefaultName(j)
		has.demands = has.demands || in.Demand(j) != 1
		has.locations = has.locations || customer.Location != nil
	}
	return has
}

// Omissions names what the instance has and [Write] leaves out of a format, such
// as "site names" or "locations". None of it changes the cost of a plan.
func Omissions(in *instance.Instance, format Format) []string {
	if format == JSON {
		return nil
	}
	var omitted []string
	omit := func(what string, has bool, keptBy ...Format) {
		if has && !slices.Contains(keptBy, format) {
			omitted = append(omitted, what)
		}
	}
	has := labelsOf(in)
	omit("site names", has.siteNames, Polynomial)
	omit("customer names", has.customerNames)
	omit("demands", has.demands, ORLibrary, Mosel)
	omit("locations", has.locations)
	return omitted
}
