package simplex

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/testkit"
)

// testProblem is a root, and a plain copy of it.
type testProblem struct {
	*problem.Node
	Fixed            []float64
	MinOpen, MaxOpen int
	sites            [][]int32
	costs            [][]float64
	fallbacks        []float64
}

// randomProblem has ties, profits, short lists, fallbacks and limits, each now and then. It is nil
// where the limits decide every site.
func randomProblem(rng *rand.Rand, m, n int) *testProblem {
	var b instance.Builder
	spread, shift := []int{2, 6, 1000}[rng.IntN(3)], float64(rng.IntN(2))
	rent, longest := rng.IntN(4)*spread, 1+rng.IntN(m)
	for range m {
		testkit.Check(b.AddSite(instance.Site{FixedCost: float64(rent + rng.IntN(rent/2+1))}))
	}
	least, most := 0, m
	if rng.IntN(2) == 0 {
		most = 1 + rng.IntN(m)
		least = []int{0, most, rng.IntN(most + 1)}[rng.IntN(3)]
	} else if rng.IntN(3) == 0 {
		least = rng.IntN(m)
	}
	for range n {
		var list []instance.Choice
		for _, i := range rng.Perm(m)[:1+(longest-1+rng.IntN(longest))/2] {
			list = append(list, instance.Choice{Site: i, Cost: float64(rng.IntN(spread)) - shift*float64(spread/2)})
		}
		slices.SortFunc(list, func(a, b instance.Choice) int { return cmp.Compare(a.Cost, b.Cost) })
		var customer instance.Customer
		if rng.IntN(2) == 0 {
			customer.UnservedCost = new(list[len(list)-1].Cost + float64(rng.IntN(2*spread)))
		}
		testkit.Check(b.AddCustomer(customer, list))
	}
	in := testkit.Must(testkit.Must(b.Build()).With(instance.Rules{MinOpen: &least, MaxOpen: &most}))
	nd := testkit.Must(new(problem.Builder).Root(context.Background(), problem.New(in), problem.Layout{}, 1))
	if nd == nil || nd.Rows() == 0 {
		return nil
	}
	p := &testProblem{Node: nd, Fixed: nd.Fixed().AppendTo(nil)}
	p.MinOpen, p.MaxOpen = nd.Limits()
	for j := range nd.Rows() {
		sites, costs := nd.List(j)
		p.sites, p.costs = append(p.sites, sites.AppendTo(nil)), append(p.costs, costs.AppendTo(nil))
		p.fallbacks = append(p.fallbacks, nd.Fallback(j))
	}
	return p
}

func (p *testProblem) randomMultipliers(rng *rand.Rand) *problem.Multipliers {
	m := &problem.Multipliers{Prices: problem.Prices{Rows: []float64{float64(rng.IntN(5) - 2)}}}
	for _, costs := range p.costs {
		m.Values = append(m.Values, costs[rng.IntN(len(costs))]+float64(rng.IntN(3))/2)
	}
	return m
}

// dual recounts g, with some sites fixed.
func (p *testProblem) dual(s *Solver, fixed map[int]float64) float64 {
	residuals, total := slices.Clone(p.Fixed), -s.Rho()*float64(p.MaxOpen)
	if s.Rho() < 0 {
		total = -s.Rho() * float64(p.MinOpen)
	}
	for j, sites := range p.sites {
		total += min(s.Value(j), p.fallbacks[j])
		for k, i := range sites {
			residuals[i] -= max(0, s.Value(j)-p.costs[j][k])
		}
	}
	for i, residual := range residuals {
		if open, is := fixed[i]; is {
			total += open * (residual + s.Rho())
		} else {
			total += min(0, residual+s.Rho())
		}
	}
	return total
}

// primal recounts the cost of the openings, which is +Inf where they break a rule.
func (p *testProblem) primal(s *Solver, fixed map[int]float64) float64 {
	const slack = 1e-6
	var total, count float64
	for i, cost := range p.Fixed {
		y := s.Open(i)
		if open, is := fixed[i]; y < -slack || y > 1+slack || is && math.Abs(y-open) > slack {
			return math.Inf(1)
		}
		total, count = total+cost*y, count+y
	}
	if count < float64(p.MinOpen)-slack || count > float64(p.MaxOpen)+slack {
		return math.Inf(1)
	}
	for j, sites := range p.sites {
		left := 1.0
		for k, i := range sites {
			share := min(left, s.Open(int(i)))
			total, left = total+share*p.costs[j][k], left-share
		}
		if left > slack {
			total += left * p.fallbacks[j]
		}
	}
	return total
}

// check solves, and holds the answer to weak duality: equal primal and dual costs
// prove both optimal, and a dual above every plan's cost proves that there is none.
func (p *testProblem) check(t *testing.T, seed int, s *Solver, fixed map[int]float64) Status {
	t.Helper()
	const ceiling = 1e7
	status := s.Solve(ceiling, 100_000)
	dual := p.dual(s, fixed)
	want := ceiling
	if status == Optimal {
		want = p.primal(s, fixed)
	}
	if slack := 1e-6 * (math.Abs(dual) + 100); status == Unfinished || math.Abs(dual-want) > slack || math.Abs(dual-s.Bound()) > slack {
		t.Fatalf("seed %d: status %d, bound %v, recounted %v, want %v", seed, status, s.Bound(), dual, want)
	}
	return status
}

func TestPrimalAndDualAgree(t *testing.T) {
	var s Solver
	var mark Mark
	var optimal, infeasible int
	for seed := range 1500 {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		size := []int{4, 12, 12, 30, 70}[seed%5]
		p := randomProblem(rng, 1+rng.IntN(size), 1+rng.IntN(2*size))
		if p == nil {
			continue
		}
		s.Load(p.Node, p.randomMultipliers(rng), Start{})
		if p.check(t, seed, &s, nil) != Optimal {
			infeasible++
			continue
		}
		optimal++
		s.Mark(&mark)
		for range 3 {
			fixed := map[int]float64{}
			for _, i := range rng.Perm(len(p.Fixed))[:min(len(p.Fixed), 3)] {
				fixed[i] = float64(rng.IntN(2))
				if s.Fix(i, fixed[i]); p.check(t, seed, &s, fixed) != Optimal {
					break
				}
			}
			s.Restore(&mark)
		}
		p.check(t, seed, &s, nil)
	}
	if optimal < 500 || infeasible < 20 {
		t.Errorf("%d optimal and %d infeasible problems are too few of either", optimal, infeasible)
	}
}

func TestASavedStartSavesSteps(t *testing.T) {
	var cold, warm Solver
	for seed := range 100 {
		rng := rand.New(rand.NewPCG(uint64(seed), 2))
		p := randomProblem(rng, 40, 60)
		if p == nil {
			continue
		}
		m := p.randomMultipliers(rng)
		if cold.Load(p.Node, m, Start{}); p.check(t, seed, &cold, nil) == Optimal {
			m.Prices.Rows[0] = cold.Rho()
			for j := range m.Values {
				m.Values[j] = cold.Value(j)
			}
			warm.Load(p.Node, m, cold.Save())
			p.check(t, seed, &warm, nil)
		}
	}
	if warm.Steps*10 > cold.Steps {
		t.Errorf("%d steps from the optimum, against %d from anywhere", warm.Steps, cold.Steps)
	}
}
