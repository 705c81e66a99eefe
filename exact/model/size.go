package model

import (
	"fmt"
	"slices"

	"uflh/exact/mip"
	"uflh/instance"
)

// MaxNonzeros is the size of the largest model that [Build] makes. Such a model
// takes about 1 GB, and a solver needs several times as much.
const MaxNonzeros = 50_000_000

// Size is the size of a program's matrix.
type Size struct{ Rows, Columns, Nonzeros int64 }

// TooLargeError says that a model was refused for its size.
type TooLargeError struct {
	Kind Kind
	Size Size
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("model %s is too large for memory: it would have up to %d rows and %d nonzeros, and the limit is %d nonzeros",
		e.Kind, e.Size.Rows, e.Size.Nonzeros, MaxNonzeros)
}

// Check reports why [Build] would refuse an instance, at the cost of one pass over it.
func Check(in *instance.Instance, kind Kind) error {
	_, err := admit(in, kind)
	return err
}

func admit(in *instance.Instance, kind Kind) (Size, error) {
	size, err := Measure(in, kind)
	if err == nil && size.Nonzeros > MaxNonzeros {
		err = &TooLargeError{Kind: kind, Size: size}
	}
	return size, err
}

// Measure returns a model's size without building it. For Model 3 that is an
// upper estimate, taken before like terms merge. It is an error if the
// formulation does not hold the instance.
func Measure(in *instance.Instance, kind Kind) (Size, error) {
	if !slices.Contains(Kinds(), kind) {
		return Size{}, fmt.Errorf("unknown model %q", kind)
	}
	size := Size{Columns: int64(in.Sites())}
	for j := range in.Customers() {
		sites, _ := in.List(j)
		costs := choices(in, j)
		if kind == Classical && !slices.IsSorted(costs) {
			return Size{}, fmt.Errorf("the classical model ignores preferences, but customer %q does not always prefer the cheaper choice: use model 2",
				in.Customer(j).Name)
		}
		size.addCustomer(kind, int64(len(sites)), int64(len(costs)))
	}
	if kind == PairOfMatrices {
		size.addGroups(in)
	}
	if needsMinimum(in) {
		size.add(1, int64(in.Sites()))
	}
	if in.MaxOpen() < in.Sites() {
		size.add(1, int64(in.Sites()))
	}
	return size, nil
}

// add counts rows, and stops counting short of an overflow.
func (s *Size) add(rows, nonzeros int64) {
	const plenty = 1e18
	s.Rows, s.Nonzeros = min(s.Rows+rows, plenty), min(s.Nonzeros+nonzeros, plenty)
}

func (s *Size) addCustomer(kind Kind, listed, choices int64) {
	s.Columns += choices
	s.add(1, choices)
	s.add(listed, 2*listed)
	pairs, later := choices*(choices-1)/2, max(choices-1, 0)
	switch kind {
	case Pairwise:
		s.add(pairs, 2*pairs)
	case Aggregated:
		s.add(later, pairs+later)
	case One, Two:
		s.add(listed, listed*(listed+3)/2)
	case PairOfMatrices, Classical:
	}
}

// addGroups counts a t, with its rows, for every falling step after two or more sites.
func (s *Size) addGroups(in *instance.Instance) {
	listers := make([]int64, in.Sites())
	for j := range in.Customers() {
		sites, _ := in.List(j)
		for _, i := range sites {
			listers[i]++
		}
	}
	for j := range in.Customers() {
		sites, _ := in.List(j)
		costs, terms := choices(in, j), int64(0)
		for rank := 1; rank < len(costs); rank++ {
			terms += listers[sites[rank-1]]
			if rank > 1 && costs[rank] < costs[rank-1] {
				rows := min(terms, int64(in.Customers()))
				s.Columns++
				s.add(rows+int64(rank), terms+rows+2*int64(rank))
			}
		}
	}
}

// reserve returns an empty program with room for the size.
func reserve(size Size) mip.Program {
	floats := func(n int64) []float64 { return make([]float64, 0, n) }
	return mip.Program{
		Cost: floats(size.Columns), Lower: floats(size.Columns), Upper: floats(size.Columns),
		RowLower: floats(size.Rows), RowUpper: floats(size.Rows), RowEnd: make([]int32, 0, size.Rows),
		Column: make([]int32, 0, size.Nonzeros), Value: floats(size.Nonzeros),
	}
}
