package job

import (
	"fmt"
	"math"
	"slices"

	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/spell"
)

// PricedPlan is a plan that may break rules.
type PricedPlan struct {
	*eval.Plan          // its cost is +Inf where a customer who must be served has no site
	Broken     []string // a sentence for each rule that it breaks
}

// Price is [eval.Recount] for sites, in rising order, that need not keep the rules. A trip that
// is too long for a customer who must be served costs what it does in the instance as it was read.
func (p Problem) Price(open []int) *PricedPlan {
	in := p.Instance
	plan := &eval.Plan{Open: open, Assignment: make([]int, in.Customers())}
	isOpen := make([]bool, in.Sites())
	var total, fixed, service, unserved exactsum.Sum
	pay := func(part *exactsum.Sum, cost float64) {
		part.Add(cost)
		total.Add(cost)
	}
	for _, i := range open {
		isOpen[i] = true
		pay(&fixed, in.Site(i).FixedCost)
	}
	near, anywhere := in.Among(isOpen), p.AsRead.Among(isOpen)
	var tooFar, stranded []int
	for j := range plan.Assignment {
		site, cost := near.First(j)
		mustServe := math.IsInf(in.UnservedCost(j), 1)
		if site < 0 || in.Far(j, site) {
			site = eval.Unserved
		}
		if site == eval.Unserved && mustServe {
			site, cost = anywhere.First(j)
			if site < 0 || p.AsRead.Far(j, site) {
				plan.Assignment[j], stranded = eval.Unserved, append(stranded, j)
				continue
			}
			tooFar = append(tooFar, j)
		}
		plan.Assignment[j] = site
		if site == eval.Unserved {
			pay(&unserved, in.UnservedCost(j))
		} else {
			pay(&service, cost)
		}
	}
	plan.Cost, plan.FixedCost = total.Float(), fixed.Float()
	plan.ServiceCost, plan.UnservedCost = service.Float(), unserved.Float()

	broken := in.RuleSet().Breaches(isOpen, plan.Assignment)
	if tooFar != nil {
		broken = append(broken, `it breaks the rule "maximum distance" for `+someCustomers(in, tooFar))
	}
	if stranded != nil {
		plan.Cost = math.Inf(1)
		broken = append(broken, "it has no site for "+someCustomers(in, stranded)+", who must be served")
	}
	return &PricedPlan{plan, broken}
}

func someCustomers(in *instance.Instance, customers []int) string {
	first := fmt.Sprintf("customer %q", in.Customer(customers[0]).Name)
	if len(customers) == 1 {
		return first
	}
	return first + " and " + spell.Count(len(customers)-1, "other")
}

// describeBaseline compares the problem's baseline with a plan, which may be nil.
func (p Problem) describeBaseline(plan *eval.Plan) *result.Baseline {
	today, in := p.Baseline, p.Instance
	b := &result.Baseline{
		Open: SiteNames(in, today.Open), Cost: Finite(today.Cost), Broken: append(result.Texts{}, today.Broken...),
		Travel: result.Describe(p.Input, today.Plan).Travel, Plan: today.Plan,
	}
	if plan == nil {
		return b
	}
	b.Saving, b.CustomersMoved = Finite(today.Cost-plan.Cost), new(0)
	b.Opened, b.Closed = SiteNames(in, without(plan.Open, today.Open)), SiteNames(in, without(today.Open, plan.Open))
	for j, site := range plan.Assignment {
		if site != today.Assignment[j] {
			*b.CustomersMoved++
		}
	}
	return b
}

// without returns the sites that are not among some others, which are in rising order.
func without(sites, others []int) []int {
	return slices.DeleteFunc(slices.Clone(sites), func(i int) bool {
		_, shared := slices.BinarySearch(others, i)
		return shared
	})
}
