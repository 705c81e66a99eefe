package check

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/proof"
	"uflh/internal/testkit"
)

func TestFloorIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	limit := new(big.Int).Lsh(big.NewInt(1), costBits)
	for range 20000 {
		exponent := random.IntN(2*proof.MaxExponent+1) - proof.MaxExponent
		cost := math.Ldexp(random.NormFloat64(), exponent-stepBits+random.IntN(120)-10)
		if random.IntN(4) == 0 {
			cost = math.Ldexp(random.NormFloat64(), random.IntN(2000)-1050)
		}
		g := newGrid(exponent)
		got := g.floor(cost)
		scaled, _ := new(big.Float).SetMantExp(big.NewFloat(cost), stepBits-exponent).Rat(nil)
		want := new(big.Int).Div(scaled.Num(), scaled.Denom())
		if want.Cmp(limit) > 0 {
			want = limit
		}
		whole := got.big()
		if g.exceeded != (want.CmpAbs(limit) > 0) || !g.exceeded && whole.Cmp(want) != 0 {
			t.Fatalf("%g at exponent %d: %v ticks, exceeded %v, want %v", cost, exponent, whole, g.exceeded, want)
		}
	}
}

func TestAProductIsRoundedDownExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		g := newGrid(random.IntN(200) - 100)
		price := math.Ldexp(random.NormFloat64(), g.exponent+random.IntN(260)-160)
		amount := int64(random.Uint64()) >> (4 + random.IntN(60))
		if !g.holds(g.factor(price), amount) {
			continue
		}
		exact, _ := new(big.Float).SetMantExp(big.NewFloat(price), -g.exponent).Rat(nil)
		exact.Mul(exact, big.NewRat(amount, 1))
		got, want := g.factor(price).times(amount).big(), new(big.Int).Div(exact.Num(), exact.Denom())
		if got.Cmp(want) != 0 {
			t.Fatalf("%g × %d in ticks of 2^%d is %v, want %v", price, amount, g.exponent, got, want)
		}
	}
}

// wildPrices draws prices that move the costs by about a size.
func wildPrices(random *rand.Rand, in *instance.Instance, size float64) (prices []proof.Price) {
	rules := proof.SizeOf(in)
	for rule := range rules.LinearRule(rules.LinearRules) {
		price := proof.Price{Rule: rule, Value: random.NormFloat64() * size / 30}
		if rule == rules.ServedRule() {
			price.Value = math.Abs(price.Value)
		}
		if random.IntN(2) == 0 && (rule > rules.ServedRule() || in.RuleSet().Loads() != nil) {
			prices = append(prices, price)
		}
	}
	return prices
}

// wildRecord draws multipliers of about the size of the costs, with no regard to sense.
func wildRecord(random *rand.Rand, in *instance.Instance, core bool) *proof.Record {
	r, size := &proof.Record{Core: core}, 0.0
	for j := range in.Customers() {
		for _, cost := range in.Choices(j) {
			if (random.IntN(4) == 0 || size == 0) && !math.IsInf(cost, 1) {
				size = math.Abs(cost)
			}
		}
	}
	_, exponent := math.Frexp(size)
	r.Exponent = exponent - 6
	site := func() int32 { return random.Int32N(int32(in.Sites())) }
	for k := random.IntN(in.Sites()); k > 0 && !core; k-- {
		r.Path = append(r.Path, proof.NewBranch(site(), random.IntN(3) == 0))
	}
	for k := random.IntN(6) - 2; k > 0 && !core; k-- {
		r.Implied = append(r.Implied, proof.NewBranch(site(), random.IntN(2) == 0))
	}
	if random.IntN(3) == 0 {
		r.Rho = random.Int64N(64) - 32
	}
	if !in.RuleSet().CountsOnly() {
		r.Prices = wildPrices(random, in, size)
	}
	withRows := random.IntN(6) > 0
	for j := range int32(in.Customers()) {
		if withRows && random.IntN(4) > 0 {
			r.Rows = append(r.Rows, proof.Row{Customer: j, Value: random.Int64N(96) - 16,
				Reach: int64(len(r.Implied)) * random.Int64N(64)})
		}
	}
	for k := random.IntN(6); k > 0 && !core && len(r.Rows) > 0; k-- {
		row := &r.Rows[random.IntN(len(r.Rows))]
		if random.IntN(2) == 0 {
			row.Credits = append(row.Credits, proof.Credit{Site: site(), Amount: random.Int64N(32)})
		} else {
			row.Cuts = append(row.Cuts, proof.Cut{Chooser: random.Int32N(int32(in.Customers())), Mu: random.Int64N(32),
				Corners: []int32{site(), site()}})
		}
	}
	if len(r.Rows) == in.Customers() && !core && random.IntN(2) == 0 {
		r.ListFree = true
		return r
	}
	if !core && len(r.Rows) > 0 {
		addWildRuleCuts(random, in, r)
	}
	r.Empty = !withRows && !core && len(r.Implied) == 0
	return r
}

// addWildRuleCuts adds probes, and cuts of which many are false.
func addWildRuleCuts(random *rand.Rand, in *instance.Instance, r *proof.Record) {
	rules, site := in.RuleSet(), random.Int32N(int32(in.Sites()))
	if rule := random.IntN(len(rules.Rows())); rules.Rows()[rule].Max <= 2 {
		row := &r.Rows[random.IntN(len(r.Rows))]
		row.GroupCuts = append(row.GroupCuts, proof.GroupCut{Rule: int32(rule), Last: site, Mu: random.Int64N(32)})
	}
	if rules.Loads() == nil {
		return
	}
	for k := range r.Rows {
		r.Rows[k].Probe = random.IntN(in.Sites() + 1)
	}
	if random.IntN(2) == 0 {
		cut := proof.LoadCut{Site: site, Most: random.Int32N(3), Mu: random.Int64N(32)}
		for range 1 + random.IntN(3) {
			cut.Customers = append(cut.Customers, random.Int32N(int32(in.Customers())))
		}
		r.LoadCuts = append(r.LoadCuts, cut)
	}
}

func allPlans(in *instance.Instance) (plans []*eval.Plan) {
	for open := range testkit.Subsets(in.Sites()) {
		if plan, err := eval.Recount(in, open); err == nil {
			plans = append(plans, plan)
		}
	}
	return plans
}

// The records are changed a little at a time, keeping each change that raises the bound,
// so that they press on whatever is unsound.
func TestNoRecordBoundsAboveAPlan(t *testing.T) {
	tight := 0
	for seed := range uint64(1500) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 4 + int(seed%3)*3, MaxCustomers: 4, Rules: seed%2 == 0})
		random, plans := rand.New(rand.NewPCG(seed, 2)), allPlans(in)
		c := newProblem(t.Context(), in).newChecker()
		for k := range 6 {
			r := wildRecord(random, in, k%3 == 2 && len(plans) > 0)
			if k == 3 && len(r.Implied) > 0 && len(plans) > 0 {
				r.Core, r.Path = true, nil
			}
			bound := climb(random, c, r)
			if r.Core {
				r.Cutoff = plans[random.IntN(len(plans))].Cost
				if err := c.learn(r, bound); err != nil {
					break
				}
			}
			for _, plan := range plans {
				strays := func(b proof.Branch) bool { return b.Open() != slices.Contains(plan.Open, b.Site()) }
				switch {
				case slices.ContainsFunc(r.Path, strays) || plan.Cost >= c.cutoff:
				case r.Core && slices.ContainsFunc(r.Implied, strays):
					t.Fatalf("seed %d: the core %+v leaves out the plan %v, which costs less than %v", seed, r, plan.Open, c.cutoff)
				case len(r.Implied) > 0 && !slices.ContainsFunc(r.Implied, strays):
				case bound > plan.Cost:
					t.Fatalf("seed %d: %+v bounds the plan %v of cost %v by %v", seed, r, plan.Open, plan.Cost, bound)
				case bound > plan.Cost-0.01*math.Abs(plan.Cost):
					tight++
				}
			}
		}
	}
	if tight < 300 {
		t.Errorf("only %d bounds came near a plan", tight)
	}
}

func climb(random *rand.Rand, c *checker, r *proof.Record) float64 {
	bound := func() float64 {
		bound, err := c.bound(r)
		if err != nil {
			return math.Inf(-1)
		}
		return bound
	}
	signed, unsigned := []*int64{&r.Rho}, []*int64{}
	for k := range r.Rows {
		row := &r.Rows[k]
		signed = append(signed, &row.Value)
		for k := range row.Credits {
			unsigned = append(unsigned, &row.Credits[k].Amount)
		}
		for k := range row.Cuts {
			unsigned = append(unsigned, &row.Cuts[k].Mu)
		}
		for k := range row.GroupCuts {
			unsigned = append(unsigned, &row.GroupCuts[k].Mu)
		}
	}
	for k := range r.LoadCuts {
		unsigned = append(unsigned, &r.LoadCuts[k].Mu)
	}
	all, best := slices.Concat(signed, unsigned), bound()
	for range 150 {
		k := random.IntN(len(all))
		before := *all[k]
		*all[k] += random.Int64N(33) - 16
		if k >= len(signed) {
			*all[k] = max(*all[k], 0)
		}
		if now := bound(); now >= best {
			best = now
		} else {
			*all[k] = before
		}
		if len(r.Prices) == 0 || k%2 == 0 {
			continue
		}
		price := &r.Prices[random.IntN(len(r.Prices))]
		kept := price.Value
		price.Value *= 1 + random.NormFloat64()
		if now := bound(); now >= best {
			best = now
		} else {
			price.Value = kept
		}
	}
	return bound()
}

func TestTheLargestMultipliersDoNotOverflow(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{Rules: seed%8 < 4})
		best, random := testkit.BruteForce(in).Best, rand.New(rand.NewPCG(seed, 3))
		r := wildRecord(random, in, false)
		extreme := func() int64 { return math.MaxInt64 ^ -random.Int64N(2) }
		r.Path, r.Implied, r.Rho, r.Exponent = nil, nil, extreme(),
			[]int{-proof.MaxExponent, -70, 0, proof.MaxExponent}[seed%4]
		for k := range r.Rows {
			r.Rows[k].Value, r.Rows[k].Reach = extreme(), math.MaxInt64
			r.Rows[k].Credits = []proof.Credit{{Amount: math.MaxInt64}, {Amount: math.MaxInt64}}
			r.Rows[k].Cuts = []proof.Cut{{Mu: math.MaxInt64, Corners: []int32{0}}}
		}
		if bound, err := newProblem(t.Context(), in).newChecker().bound(r); err == nil && best != nil &&
			bound > best.Cost {
			t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, bound, best.Cost)
		}
	}
}
