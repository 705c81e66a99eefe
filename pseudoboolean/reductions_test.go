package pseudoboolean_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/testkit"
	"uflh/pseudoboolean"
)

// objective gives a plan's cost, or +Inf where the problem excludes the plan.
type objective func(open []int) float64

func ofInstance(in *instance.Instance) objective {
	return func(open []int) float64 {
		if plan, err := eval.Recount(in, open); err == nil {
			return plan.Cost
		}
		return math.Inf(1)
	}
}

func ofPolynomial(p pseudoboolean.Polynomial) objective {
	return func(open []int) float64 {
		if len(open) == 0 && !p.AllowAllOnes {
			return math.Inf(1)
		}
		z := slices.Repeat([]bool{true}, len(p.Names))
		for _, i := range open {
			z[i] = false
		}
		return p.Value(z)
	}
}

func ofPair(p pseudoboolean.Pair) objective {
	return func(open []int) float64 {
		if len(open) == 0 {
			return math.Inf(1)
		}
		return valueOfPair(p, open)
	}
}

// allForms takes a polynomial through every reduction.
func allForms(p pseudoboolean.Polynomial) map[string]objective {
	in := testkit.Must(p.Instance())
	forms := map[string]objective{
		"polynomial":                   ofPolynomial(p),
		"merged":                       ofPolynomial(p.Merged()),
		"instance":                     ofInstance(in),
		"polynomial through instances": ofPolynomial(testkit.Must(pseudoboolean.FromInstance(in))),
	}
	if !p.AllowAllOnes {
		pair := testkit.Must(p.Pair())
		forms["full lists"] = ofInstance(testkit.Must(in.WithFullLists()))
		forms["pair"] = ofPair(pair)
		forms["instance of the pair"] = ofInstance(testkit.Must(pair.Instance()))
		forms["polynomial of the pair"] = ofPolynomial(polynomialOfPair(pair))
	}
	return forms
}

func checkForms(t *testing.T, seed uint64, original objective, p pseudoboolean.Polynomial, tolerance float64) {
	t.Helper()
	for name, form := range allForms(p) {
		for open := range testkit.Subsets(len(p.Names)) {
			if got, want := form(open), original(open); got != want && !(math.Abs(got-want) <= tolerance) {
				t.Fatalf("seed %d: %s: plan %v costs %g, want %g", seed, name, open, got, want)
			}
		}
	}
}

func TestInstancesKeepEveryCost(t *testing.T) {
	converted := 0
	for seed := range uint64(600) {
		shape, tolerance := testkit.Shape{MaxSites: 5, MaxCustomers: 6, Plain: seed%3 == 0}, 0.0
		if shape.Costs = []testkit.Costs{testkit.SmallIntegers, testkit.Integers}; seed%2 == 0 {
			shape.Costs, tolerance = []testkit.Costs{testkit.Cents, testkit.Reals, testkit.NearTies}, 1e-10
		}
		in := testkit.Random(seed, shape)
		p, err := pseudoboolean.FromInstance(in)
		if err != nil {
			if shape.Plain {
				t.Fatalf("seed %d: %v", seed, err)
			}
			continue
		}
		converted++
		checkForms(t, seed, ofInstance(in), p, tolerance)
	}
	if converted < 250 {
		t.Errorf("only %d instances had a polynomial", converted)
	}
}

func TestPolynomialsKeepEveryValue(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := pseudoboolean.Polynomial{Names: make([]string, 1+r.IntN(5)), AllowAllOnes: r.IntN(2) == 0}
		for range r.IntN(12) {
			term := pseudoboolean.Term{Coefficient: float64(r.IntN(21) - 10)}
			for range r.IntN(6) { // in any order, with repeats
				term.Variables = append(term.Variables, r.Int32N(int32(len(p.Names))))
			}
			p.Terms = append(p.Terms, term)
		}
		checkForms(t, seed, ofPolynomial(p), p, 0)
		// A function of z has one merged polynomial, so the way back must end where it began.
		if back := testkit.Must(pseudoboolean.FromInstance(testkit.Must(p.Instance()))); !slices.EqualFunc(back.Terms, p.Merged().Terms, sameTerm) {
			t.Fatalf("seed %d: %v came back as %v", seed, p.Merged().Terms, back.Terms)
		}
	}
}

func sameTerm(a, b pseudoboolean.Term) bool {
	return a.Coefficient == b.Coefficient && slices.Equal(a.Variables, b.Variables)
}

func TestPairsKeepEveryValue(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		pair := pseudoboolean.Pair{Rows: 1 + r.IntN(5), Constant: float64(r.IntN(5) - 2)}
		for _, matrix := range []*[][]float64{&pair.A, &pair.B} {
			for range r.IntN(4) {
				column := make([]float64, pair.Rows)
				for i := range column {
					column[i] = float64(r.IntN(9) - 4)
				}
				*matrix = append(*matrix, column)
			}
		}
		checkForms(t, seed, ofPair(pair), polynomialOfPair(pair), 0)
	}
}

func TestClassicalPolynomialsHaveNoNegativeNonlinearTerm(t *testing.T) {
	in := testkit.Must(instance.Recipe{Sites: 12, Customers: 30, FixedCostScale: 1}.Generate(t.Context()))
	terms := testkit.Must(pseudoboolean.FromInstance(in)).Terms
	if len(terms) < 50 || slices.ContainsFunc(terms, func(term pseudoboolean.Term) bool { return len(term.Variables) > 1 && term.Coefficient <= 0 }) {
		t.Errorf("the terms are %v", terms)
	}
}

func TestTheGapFamilyIsTheConstantOne(t *testing.T) {
	terms := testkit.Must(pseudoboolean.FromInstance(testkit.Must(instance.DualityGap(4)))).Terms
	if want := []pseudoboolean.Term{{Coefficient: 1}}; !reflect.DeepEqual(terms, want) {
		t.Errorf("the terms are %v, want %v", terms, want)
	}
}

func TestRefusals(t *testing.T) {
	errorOf := func(_ any, err error) error { return err }
	gap := testkit.Must(instance.DualityGap(2))
	generate := func(recipe instance.Recipe) *instance.Instance { return testkit.Must(recipe.Generate(t.Context())) }
	x := []string{"x"}
	for part, err := range map[string]error{
		"maximum of 2 open sites": errorOf(pseudoboolean.FromInstance(testkit.Must(gap.With(instance.Rules{MaxOpen: new(2)})))),
		"1 forced open":           errorOf(pseudoboolean.FromInstance(testkit.Must(gap.With(instance.Rules{ForceOpen: []int{0}})))),
		"partial list":            errorOf(pseudoboolean.FromInstance(generate(instance.Recipe{Sites: 3, Customers: 1, Nearest: 2}))),
		"factors":                 errorOf(pseudoboolean.FromInstance(generate(instance.PaperRecipe(20_000, 1, 1)))),
		"no variables":            errorOf(pseudoboolean.Polynomial{}.Instance()),
		"variable index 1":        errorOf(pseudoboolean.Polynomial{Names: x, Terms: []pseudoboolean.Term{{Variables: []int32{1}}}}.Instance()),
		"coefficient NaN":         errorOf(pseudoboolean.Polynomial{Names: x, Terms: []pseudoboolean.Term{{Coefficient: math.NaN()}}}.Pair()),
		"at least one row":        errorOf(pseudoboolean.Polynomial{Names: x, AllowAllOnes: true}.Pair()),
		"has 1 entries":           errorOf(pseudoboolean.Pair{Rows: 2, A: [][]float64{{1}}}.Instance()),
	} {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

// valueOfPair returns R(S), exactly and rounded once. There must be at least one row.
func valueOfPair(p pseudoboolean.Pair, rows []int) float64 {
	var sum exactsum.Sum
	sum.Add(p.Constant)
	selected := make([]float64, len(rows))
	for j, column := range slices.Concat(p.A, p.B) {
		for k, i := range rows {
			selected[k] = column[i]
		}
		if j < len(p.A) {
			sum.Add(slices.Max(selected))
		} else {
			sum.Add(slices.Min(selected))
		}
	}
	return sum.Float()
}

func polynomialOfPair(p pseudoboolean.Pair) pseudoboolean.Polynomial {
	return testkit.Must(pseudoboolean.FromInstance(testkit.Must(p.Instance())))
}
