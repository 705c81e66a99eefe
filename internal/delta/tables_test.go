package delta_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/delta"
	"uflh/internal/scale"
	"uflh/internal/testkit"
	"uflh/internal/trim"
)

// plainValue prices any set of sites from the definition, with the tables' penalties for stranded
// customers. It also counts the rules that the plan breaks, but for the states and the number open.
func plainValue(in *instance.Instance, tables *delta.Tables, open []int) (value float64, stranded []int, broken int) {
	isOpen, assignment := make([]bool, in.Sites()), slices.Repeat([]int{eval.Unserved}, in.Customers())
	for _, i := range open {
		value, isOpen[i] = value+in.Site(i).FixedCost, true
	}
	for j := range in.Customers() {
		site, cost := in.Among(isOpen).First(j)
		switch {
		case site >= 0 && !in.Far(j, site):
			value, assignment[j] = value+cost, site
		case math.IsInf(in.UnservedCost(j), 1):
			value, stranded = value+tables.Grid().Cost(tables.Penalty(j, site >= 0)), append(stranded, j)
		default:
			value += in.UnservedCost(j)
		}
	}
	names := map[string]bool{} // a site's capacity and minimum load are one constraint
	for _, rule := range in.RuleSet().Values(isOpen, assignment)[1:] {
		if rule.Broken {
			names[strings.NewReplacer("capacity", "", "minimum load", "").Replace(rule.Name)] = true
		}
	}
	return value, stranded, len(names)
}

func allMoves(tables *delta.Tables, m int) (moves []delta.Move) {
	for _, a := range append([]int{delta.None}, tables.OpenSites()...) {
		for i := delta.None; i < m; i++ {
			if i != a && (i == delta.None || !tables.IsOpen(i)) {
				moves = append(moves, delta.Move{Close: a, Open: i})
			}
		}
	}
	return moves
}

func after(open []int, move delta.Move) []int {
	open = append(slices.Clone(open), move.Open)
	return slices.DeleteFunc(open, func(i int) bool { return i == move.Close || i == delta.None })
}

func TestEveryPriceMatchesARecount(t *testing.T) {
	for seed := range uint64(250) {
		in, random := testkit.Random(seed, testkit.Shape{Rules: seed%4 > 0, MaxCustomers: 10 + int(seed%3/2*20)}),
			rand.New(rand.NewPCG(seed, 1))
		m, n := in.Sites(), in.Customers()
		grid := testkit.Must(delta.NewGrid(context.Background(), in, trim.None(in)))
		if random.IntN(2) == 0 {
			testkit.Check(grid.Narrow(random.UintN(3)))
		}
		tables := grid.NewTablesWithRows(random.Perm(m)[:random.IntN(m+1)], random.IntN(m+2))
		rounding := float64(m+n) * scale.Of(in).Largest * 0x1p-34
		for range 20 {
			open := tables.OpenSites()
			_, stranded, broken := plainValue(in, tables, open)
			if !slices.Equal(tables.Stranded(), stranded) || tables.Violations() != len(stranded)+broken {
				t.Fatalf("seed %d: %v strands %v and breaks %d rules, but has %d violations and strands %v",
					seed, open, stranded, broken, tables.Violations(), tables.Stranded())
			}
			if price := tables.Price(delta.Move{Open: delta.None, Close: delta.None}); price != 0 {
				t.Fatalf("seed %d: to do nothing costs %d", seed, price)
			}
			moves := allMoves(tables, m)
			for _, move := range moves {
				want, _, broken := plainValue(in, tables, after(open, move))
				penalty := tables.RulePenalty() + tables.RulePrice(move)
				if grid.Constrained() && tables.LeastRulePrice(move) > tables.RulePrice(move) {
					t.Fatalf("seed %d: %+v costs %d, not at least %d", seed, move, tables.RulePrice(move),
						tables.LeastRulePrice(move))
				}
				got := grid.Cost(tables.Value() + tables.Price(move) - penalty)
				if math.Abs(got-want) > rounding+1e-14*math.Abs(want) || (penalty == 0) != (broken == 0) {
					t.Fatalf("seed %d: %+v from %v costs %v and breaks %d rules, not %v with a penalty of %d",
						seed, move, open, want, broken, got, penalty)
				}
			}
			move := moves[random.IntN(len(moves))]
			want := tables.Value() + tables.Price(move)
			tables.Apply(move)
			if tables.Value() != want {
				t.Fatalf("seed %d: %+v led to %d ticks, not the %d priced", seed, move, tables.Value(), want)
			}
			switch j := random.IntN(n); random.IntN(8) {
			case 0:
				tables.Reset(random.Perm(m)[:random.IntN(m+1)])
			case 1:
				tables.AdaptWeights(1.7)
			case 2:
				tables.ResetPenalties()
			case 3:
				tables.DoublePenalties()
			case 4:
				tables.SetPenalty(j, 1+tables.Penalty(j, false)/3)
			}
		}
	}
}

func TestTrimmedListsKeepAnOptimum(t *testing.T) {
	for seed := range uint64(400) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6,
			Costs: []testkit.Costs{testkit.SmallIntegers, testkit.Cents}})
		best := testkit.BruteForce(in).Best
		grid := testkit.Must(delta.NewGrid(context.Background(), in, trim.Safe(in)))
		tables, kept := grid.NewTables(nil), best == nil
		for open := range testkit.Subsets(in.Sites()) {
			plan, err := eval.Recount(in, open)
			if tables.Reset(open); err != nil || len(tables.Stranded()) > 0 {
				continue
			}
			if got := grid.Cost(tables.Value()); math.Abs(got-plan.Cost) > 1e-9 {
				t.Fatalf("seed %d: %v costs %v, not %v", seed, open, plan.Cost, got)
			}
			kept = kept || plan.Cost <= best.Cost+1e-9
		}
		if !kept {
			t.Fatalf("seed %d: every optimal plan strands a customer", seed)
		}
	}
}

// wander returns tables with p open sites, and a function that makes a random swap.
func wander(tb testing.TB, size, p int) (*delta.Tables, func()) {
	in, err := instance.PaperRecipe(size, size, 1).Generate(context.Background())
	if err != nil {
		tb.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	sites := random.Perm(size)
	tables := testkit.Must(delta.NewGrid(context.Background(), in, trim.None(in))).NewTables(sites[:p])
	return tables, func() {
		a, i := random.IntN(p), p+random.IntN(size-p)
		tables.Apply(delta.Move{Close: sites[a], Open: sites[i]})
		sites[a], sites[i] = sites[i], sites[a]
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	_, swap := wander(t, 60, 8)
	if allocations := testing.AllocsPerRun(200, swap); allocations != 0 {
		t.Errorf("a move makes %v allocations", allocations)
	}
}

func BenchmarkMove(b *testing.B) {
	for name, p := range map[string]int{"10open": 10, "30open": 30, "100open": 100} {
		tables, swap := wander(b, 1000, p)
		b.Run(name+"/incremental", func(b *testing.B) {
			for b.Loop() {
				swap()
			}
		})
		b.Run(name+"/rebuild", func(b *testing.B) {
			open := slices.Clone(tables.OpenSites())
			for b.Loop() {
				tables.Reset(open)
			}
		})
	}
}
