// Package pseudoboolean turns instances into the two problems that the paper
// shows to be equivalent, and back: minimising a pseudo-Boolean [Polynomial]
// (Theorem 5.1), and selecting rows of a [Pair] of matrices (Theorem 6.1).
//
// A site, a variable and a row share one number. The site is open where the
// variable is 0 and the row is selected. So z = (1, …, 1) is the empty plan,
// which the paper excludes.
//
// Each reduction keeps the cost of every plan, constants included. Sums, such as
// those of like terms, are exact and then rounded once. So the reductions are
// exact for whole numbers whose sums stay below 2^53.
package pseudoboolean

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/valid"
)

// MaxSize limits the factors of a polynomial, and the entries of a pair of
// matrices, that a reduction makes. Both can far outgrow what they are made from.
const MaxSize = 100_000_000

// Term is a coefficient times a product of variables. With none it is a constant.
type Term struct {
	Coefficient float64
	Variables   []int32 // indices into [Polynomial.Names]
}

// Polynomial is a sum of terms in variables that are 0 or 1, to be minimised.
type Polynomial struct {
	Names        []string // one for each variable; "" stands for its number, counted from 1
	Terms        []Term
	AllowAllOnes bool // minimise over all z, not just z ≠ (1, …, 1)
}

// Value returns P(z), exactly and rounded once. z has an entry for each variable, true for 1.
func (p Polynomial) Value(z []bool) float64 {
	var sum exactsum.Sum
	for _, term := range p.Terms {
		if !slices.ContainsFunc(term.Variables, func(i int32) bool { return !z[i] }) {
			sum.Add(term.Coefficient)
		}
	}
	return sum.Float()
}

// merged returns the polynomial in the form (18): like terms merged, no zero
// coefficient, and no variable twice in a term. Terms are in order of degree and
// then of their variables, which rise. It may share those slices with p.
func (p Polynomial) merged() Polynomial {
	terms := slices.Clone(p.Terms)
	for k, term := range terms {
		terms[k].Variables = asSet(term.Variables)
	}
	compare := func(a, b Term) int {
		if len(a.Variables) != len(b.Variables) {
			return cmp.Compare(len(a.Variables), len(b.Variables))
		}
		return slices.Compare(a.Variables, b.Variables)
	}
	slices.SortFunc(terms, compare)
	p.Terms = terms[:0]
	for k := 0; k < len(terms); {
		var sum exactsum.Sum
		term := terms[k]
		for ; k < len(terms) && compare(term, terms[k]) == 0; k++ {
			sum.Add(terms[k].Coefficient)
		}
		term.Coefficient = sum.Float()
		if term.Coefficient != 0 {
			p.Terms = append(p.Terms, term)
		}
	}
	return p
}

// asSet returns the variables rising and without repeats, for z·z = z.
func asSet(variables []int32) []int32 {
	for k := 1; k < len(variables); k++ {
		if variables[k-1] >= variables[k] {
			return slices.Compact(slices.Sorted(slices.Values(variables)))
		}
	}
	return variables
}

// Instance returns an instance in which each plan costs P(z) (Theorem 5.1).
//
// It has a site for each variable, without a fixed cost, and a customer for each
// term. That lists the term's variables at no cost and has the coefficient as its
// unserved cost, which it pays just when all of them are 1. No site need be open
// where AllowAllOnes is set. [instance.Instance.WithFullLists] gives the paper's form.
func (p Polynomial) Instance() (*instance.Instance, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	var b instance.Builder
	for _, name := range p.Names {
		if err := b.AddSite(instance.Site{Name: name}); err != nil {
			return nil, err
		}
	}
	terms := p.merged().Terms
	if len(terms) == 0 {
		terms = []Term{{}} // an instance needs a customer
	}
	for _, term := range terms {
		if err := valid.Cost("the sum of some like terms", &term.Coefficient); err != nil {
			return nil, err
		}
		customer := instance.Customer{UnservedCost: &term.Coefficient}
		sites, costs := slices.Clone(term.Variables), make([]float64, len(term.Variables))
		if err := b.AdoptCustomer(customer, sites, costs, nil); err != nil {
			return nil, err
		}
	}
	in, err := b.Build()
	if err != nil || !p.AllowAllOnes {
		return in, err
	}
	return in.With(instance.Rules{MinOpen: new(0)})
}

func (p Polynomial) check() error {
	if len(p.Names) == 0 {
		return errors.New("the polynomial has no variables")
	}
	for k, term := range p.Terms {
		if math.IsNaN(term.Coefficient) || math.IsInf(term.Coefficient, 0) {
			return fmt.Errorf("term %d has the coefficient %g", k+1, term.Coefficient)
		}
		for _, i := range term.Variables {
			if i < 0 || int(i) >= len(p.Names) {
				return fmt.Errorf("term %d holds variable index %d, but there are %d variables", k+1, i, len(p.Names))
			}
		}
	}
	return nil
}
