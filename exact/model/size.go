package model

import (
	"fmt"
	"slices"

	"uflh/exact/mip"
	"uflh/instance"
)

// maxNonzeros is the size of the largest model that [Build] makes. Such a model
// takes about 1 GB, and a solver needs several times as much.
const maxNonzeros = 50_000_000

// size is that of a program's matrix.
type size struct{ rows, columns, nonzeros int64 }

// Measure returns how many nonzeros a model has at most, at the cost of one pass over the
// instance. The error says why [Build] would refuse it. Where that is for its size, the
// count is still given.
func Measure(in *instance.Instance, kind Kind) (nonzeros int64, err error) {
	s, err := measure(in, kind)
	return s.nonzeros, err
}

func measure(in *instance.Instance, kind Kind) (size, error) {
	if !slices.Contains(Kinds(), kind) {
		return size{}, fmt.Errorf("unknown model %q: choose one of %v", kind, Kinds())
	}
	s := size{columns: int64(in.Sites())}
	for j := range in.Customers() {
		if kind == Classical && !inCostOrder(in, j) {
			return size{}, fmt.Errorf("the classical model ignores preferences, but customer %q "+
				"does not always prefer the cheaper choice: use model 2", in.Customer(j).Name)
		}
		s.addCustomer(in, kind, j)
	}
	if kind == PairOfMatrices {
		s.addGroups(in)
	}
	s.addRules(in)
	if s.nonzeros > maxNonzeros {
		advice := ""
		if kind != Compact && kind != Classical {
			advice = "; model compact grows only with the lists' length"
		}
		return s, fmt.Errorf("model %s is too large for memory: it would have up to %d rows and %d nonzeros, "+
			"and the limit is %d nonzeros%s", kind, s.rows, s.nonzeros, maxNonzeros, advice)
	}
	return s, nil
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

// add counts rows, and stops counting short of an overflow.
func (s *size) add(rows, nonzeros int64) {
	const plenty = 1e18
	s.rows, s.nonzeros = min(s.rows+rows, plenty), min(s.nonzeros+nonzeros, plenty)
}

func (s *size) addCustomer(in *instance.Instance, kind Kind, j int) {
	sites, _ := in.List(j)
	listed, columns := int64(len(sites)), int64(len(choices(in, j)))
	s.columns += columns
	s.add(1, columns)
	s.add(listed, 2*listed)
	pairs, later := columns*(columns-1)/2, max(columns-1, 0)
	switch kind {
	case Pairwise:
		s.add(pairs, 2*pairs)
	case Aggregated:
		s.add(later, pairs+later)
	case One, Two:
		s.add(listed, listed*(listed+3)/2)
	case Compact:
		s.columns += listed
		s.add(2*listed, 5*listed-min(listed, 1))
	case PairOfMatrices, Classical:
		for rank, i := range sites {
			if mustForceChoice(in, kind, j, i) {
				s.add(1, int64(rank)+2)
			}
		}
	}
}

// addGroups counts a t, with its rows, for every falling step after two or more sites.
func (s *size) addGroups(in *instance.Instance) {
	listers := make([]int64, in.Sites())
	for j := range in.Customers() {
		sites, _ := in.List(j)
		for _, i := range sites {
			listers[i]++
		}
	}
	for j := range in.Customers() {
		sites, _ := in.List(j)
		costs, terms := finiteChoices(in, j), int64(0)
		for rank := 1; rank < len(costs); rank++ {
			terms += listers[sites[rank-1]]
			if rank > 1 && costs[rank] < costs[rank-1] {
				rows := min(terms, int64(in.Customers()))
				s.columns++
				s.add(rows+int64(rank), terms+rows+2*int64(rank))
			}
		}
	}
}

// addRules counts both limits of every linear rule, and each kind of limit on loads that is in use.
func (s *size) addRules(in *instance.Instance) {
	for _, row := range in.RuleSet().Rows() {
		s.add(2, 2*int64(len(row.Sites)))
	}
	loads := in.RuleSet().Loads()
	if loads == nil {
		return
	}
	capacities, minLoads := slices.Min(loads.Capacity) < loads.Total, slices.Max(loads.MinLoad) > 0
	for _, used := range []bool{capacities, minLoads, loads.MinServed > 0} {
		if used {
			s.add(int64(in.Sites()), int64(in.Sites()+in.Entries()))
		}
	}
}

// reserve returns an empty program with room for the size.
func (s size) reserve() mip.Program {
	floats := func(n int64) []float64 { return make([]float64, 0, n) }
	return mip.Program{
		Cost: floats(s.columns), Lower: floats(s.columns), Upper: floats(s.columns),
		RowLower: floats(s.rows), RowUpper: floats(s.rows), RowEnd: make([]int32, 0, s.rows),
		Column: make([]int32, 0, s.nonzeros), Value: floats(s.nonzeros),
	}
}
