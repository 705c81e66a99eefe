package eval_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/scale"
	"uflh/internal/testkit"
)

// plainValue prices any set of sites from the definition, with the tables' penalties.
func plainValue(in *instance.Instance, grid *eval.Grid, tables *eval.Tables, open []int) (value float64, stranded []int) {
	for _, i := range open {
		value += in.Site(i).FixedCost
	}
	for j := range in.Customers() {
		sites, costs := in.List(j)
		switch rank := slices.IndexFunc(sites, func(i int32) bool { return slices.Contains(open, int(i)) }); {
		case rank >= 0:
			value += costs[rank]
		case math.IsInf(in.UnservedCost(j), 1):
			value, stranded = value+grid.Cost(tables.Penalty(j)), append(stranded, j)
		default:
			value += in.UnservedCost(j)
		}
	}
	return value, stranded
}

func allMoves(tables *eval.Tables, m int) (moves []eval.Move) {
	for _, a := range append([]int{eval.None}, tables.OpenSites()...) {
		for i := eval.None; i < m; i++ {
			if i != a && (i == eval.None || !tables.IsOpen(i)) {
				moves = append(moves, eval.Move{Close: a, Open: i})
			}
		}
	}
	return moves
}

func after(open []int, move eval.Move) []int {
	open = append(slices.Clone(open), move.Open)
	return slices.DeleteFunc(open, func(i int) bool { return i == move.Close || i == eval.None })
}

func TestEveryPriceMatchesARecount(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		in, random := testkit.Random(seed, testkit.Shape{}), rand.New(rand.NewPCG(seed, 1))
		m, n := in.Sites(), in.Customers()
		grid := testkit.Must(eval.NewGrid(context.Background(), in))
		if seed%2 == 0 {
			testkit.Check(grid.Narrow(random.UintN(3)))
		}
		if seed%3 == 0 {
			grid, _ = grid.WithoutMatrix()
		}
		tables := grid.NewTablesWithRows(random.Perm(m)[:random.IntN(m+1)], random.IntN(m+2))
		rounding := float64(m+n) * scale.Of(in).Largest * 0x1p-40
		for range 40 {
			value, stranded := plainValue(in, grid, tables, tables.OpenSites())
			if got := slices.Sorted(slices.Values(tables.Stranded())); !slices.Equal(got, stranded) {
				t.Fatalf("open %v strands %v, not %v", tables.OpenSites(), stranded, got)
			}
			moves := allMoves(tables, m)
			for _, move := range moves {
				want, _ := plainValue(in, grid, tables, after(tables.OpenSites(), move))
				if got := grid.Cost(tables.Value() + tables.Price(move)); math.Abs(got-want) > rounding+1e-14*math.Abs(want) {
					t.Fatalf("%+v from %v at %v leads to %v, not %v", move, tables.OpenSites(), value, want, got)
				}
			}
			move := moves[random.IntN(len(moves))]
			want := tables.Value() + tables.Price(move)
			if tables.Apply(move); tables.Value() != want {
				t.Fatalf("%+v led to %d ticks, not the %d priced", move, tables.Value(), want)
			}
			j := random.IntN(n)
			tables.SetPenalty(j, grid.FirstPenalty(j)*eval.Ticks(random.IntN(4)))
			if random.IntN(10) == 0 {
				tables.Reset(random.Perm(m)[:random.IntN(m+1)])
			}
		}
	})
}

func TestSearchGridKeepsAnOptimum(t *testing.T) {
	for seed := range uint64(400) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Costs: []testkit.Costs{testkit.SmallIntegers, testkit.Cents}})
		best := testkit.BruteForce(in).Best
		grid := testkit.Must(eval.NewSearchGrid(context.Background(), in))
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
func wander(tb testing.TB, size, p int) (*eval.Tables, func()) {
	in, err := instance.PaperRecipe(size, size, 1).Generate(context.Background())
	if err != nil {
		tb.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	sites := random.Perm(size)
	tables := testkit.Must(eval.NewGrid(context.Background(), in)).NewTables(sites[:p])
	return tables, func() {
		a, i := random.IntN(p), p+random.IntN(size-p)
		tables.Apply(eval.Move{Close: sites[a], Open: sites[i]})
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
