package model

import (
	"fmt"
	"slices"

	"uflh/instance"
)

// maxNonzeros is the size of the largest model that [Build] makes. Such a model
// takes about 1 GB, and a solver needs several times as much.
const maxNonzeros = 50_000_000

// Measure returns how many nonzeros a model has at most, at the cost of one pass over the
// instance. The error says why [Build] would refuse it. Where that is for its size, the
// count is still given.
func Measure(in *instance.Instance, kind Kind) (nonzeros int64, err error) {
	if !slices.Contains(Kinds(), kind) {
		return 0, fmt.Errorf("unknown model %q: choose one of %v", kind, Kinds())
	}
	count := countRules(in) // a float64, as the square of the lists can overflow an integer
	for j := range in.Customers() {
		if kind == Classical && !inCostOrder(in, j) {
			return 0, fmt.Errorf("the classical model ignores preferences, but customer %q "+
				"does not always prefer the cheaper choice: use model 2", in.Customer(j).Name)
		}
		count += countCustomer(in, kind, j)
	}
	if kind == PairOfMatrices {
		count += countGroups(in)
	}
	if count > maxNonzeros {
		err = fmt.Errorf("model %s is too large for memory: it would have up to %.0f nonzeros, and the limit is %d",
			kind, count, maxNonzeros)
		if kind != Compact && kind != Classical {
			err = fmt.Errorf("%w; model compact grows only with the lists' length", err)
		}
	}
	return int64(min(count, 1e18)), err
}

// inCostOrder reports that, far sites apart, no choice of a customer is cheaper than one that it prefers.
func inCostOrder(in *instance.Instance, j int) bool {
	sites, costs := in.List(j)
	var near []float64
	for rank, i := range sites {
		if !in.Far(j, int(i)) {
			near = append(near, costs[rank])
		}
	}
	return slices.IsSorted(append(near, in.UnservedCost(j)))
}

// countCustomer counts the nonzeros of a customer's (10) and (11), and of the rows that enforce its list.
func countCustomer(in *instance.Instance, kind Kind, j int) float64 {
	sites, _ := in.List(j)
	listed, columns := float64(len(sites)), float64(len(choices(in, j)))
	count, pairs := columns+2*listed, columns*(columns-1)/2
	switch kind {
	case Pairwise:
		count += 2 * pairs
	case Aggregated:
		count += pairs + max(columns-1, 0)
	case One, Two:
		count += listed * (listed + 3) / 2
	case Compact:
		count += max(5*listed-1, 0)
	case PairOfMatrices, Classical:
		for rank, i := range sites {
			if mustForceChoice(in, kind, j, i) {
				count += float64(rank + 2)
			}
		}
	}
	return count
}

// countGroups counts the rows of a t for every falling step after two or more sites.
func countGroups(in *instance.Instance) (count float64) {
	listers := make([]int, in.Sites())
	for j := range in.Customers() {
		for i := range in.Choices(j) {
			listers[i]++
		}
	}
	for j := range in.Customers() {
		sites, _ := in.List(j)
		costs, terms := finiteChoices(in, j), 0
		for rank := 1; rank < len(costs); rank++ {
			terms += listers[sites[rank-1]]
			if rank > 1 && costs[rank] < costs[rank-1] {
				count += float64(terms + min(terms, in.Customers()) + 2*rank)
			}
		}
	}
	return count
}

// countRules counts both limits of every linear rule, and each kind of limit on loads that is in use.
func countRules(in *instance.Instance) (count float64) {
	for _, row := range in.RuleSet().Rows() {
		count += float64(2 * len(row.Sites))
	}
	loads := in.RuleSet().Loads()
	if loads == nil {
		return count
	}
	capacities, minLoads := slices.Min(loads.Capacity) < loads.Total, slices.Max(loads.MinLoad) > 0
	for _, used := range []bool{capacities, minLoads, loads.MinServed > 0} {
		if used {
			count += float64(in.Sites() + in.Entries())
		}
	}
	return count
}
