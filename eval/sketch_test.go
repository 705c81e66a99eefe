package eval_test

import (
	"math/rand/v2"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

func sketchPrice(s *eval.Sketch, move eval.Move) int {
	switch {
	case move.Close == eval.None:
		return int(s.OpeningPrices()[s.Column(move.Open)])
	case move.Open == eval.None:
		return s.ClosingPrice(move.Close)
	}
	return int(s.OpeningPrices()[s.Column(move.Open)]) + s.ClosingPrice(move.Close) + int(s.SwapRow(move.Close)[s.Column(move.Open)])
}

func TestASketchPricesItsRoundedCostsExactly(t *testing.T) {
	sketched := 0
	for seed := range uint64(160) {
		random := rand.New(rand.NewPCG(seed, 3))
		in := testkit.Random(seed, testkit.Shape{MaxSites: 14, MaxCustomers: 40})
		if seed%8 < 2 { // with lists that go deeper than the cells, and some that end
			recipe := instance.PaperRecipe(100+random.IntN(600), 12, seed)
			recipe.Nearest = recipe.Sites / (1 + random.IntN(2))
			recipe.Taste.Noise *= float64(random.IntN(2)) // without it, the heads miss most tiles
			in = testkit.Must(recipe.Generate(t.Context()))
		}
		grid := testkit.Must(eval.NewGrid(t.Context(), in))
		tables := grid.NewTables(random.Perm(in.Sites())[:min(in.Sites(), 2+random.IntN(4+in.Sites()/40))])
		sketch := tables.Sketch()
		if sketch == nil {
			continue
		}
		sketched++
		sketch.UseBrush(random.IntN(6))
		for step := range 20 {
			value, moves := sketch.Recount(tables.OpenSites()), allMoves(tables, in.Sites())
			if sketch.RoughValue() != value || sketch.Value() != tables.Value() {
				t.Fatalf("seed %d: the values are %d and %d, not %d and %d", seed, sketch.RoughValue(), sketch.Value(), value, tables.Value())
			}
			if sketch.Stranded() != len(tables.Stranded()) {
				t.Fatalf("seed %d: %d customers are stranded, not %d", seed, len(tables.Stranded()), sketch.Stranded())
			}
			random.Shuffle(len(moves), func(a, b int) { moves[a], moves[b] = moves[b], moves[a] })
			for _, move := range moves[:min(len(moves), 30)] {
				if got, want := sketchPrice(sketch, move), sketch.Recount(after(tables.OpenSites(), move))-value; got != want {
					t.Fatalf("seed %d: %+v is priced at %d, not %d", seed, move, got, want)
				}
			}
			if tables.Apply(moves[0]); step%8 == 7 {
				sketch.Reset(tables.OpenSites())
			} else {
				sketch.Apply(moves[0])
			}
		}
	}
	if sketched < 80 {
		t.Errorf("only %d plans had a sketch", sketched)
	}
}

func TestCostsThatRoundingWouldFlattenGetNoSketch(t *testing.T) {
	in, open := testkit.Must(instance.PaperRecipe(40, 60, 1).Generate(t.Context())), []int{0, 1, 2, 3, 4, 5}
	if testkit.Must(eval.NewGrid(t.Context(), in)).NewTables(open).Sketch() == nil {
		t.Error("plain distances have no sketch")
	}
	forbidding := testkit.Repriced(in, func(cost float64) float64 {
		if int(cost)%50 == 0 {
			return 1e7
		}
		return cost
	})
	if testkit.Must(eval.NewGrid(t.Context(), forbidding)).NewTables(open).Sketch() != nil {
		t.Error("a few forbidding costs have set the step of a sketch")
	}
}

func TestOnlyListsWhoseRanksFitTheKeysGetASketch(t *testing.T) {
	for _, sites := range []int{eval.LongestKeyed, eval.LongestKeyed + 1} {
		in := testkit.Must(instance.PaperRecipe(sites, 3, 1).Generate(t.Context()))
		tables := testkit.Must(eval.NewGrid(t.Context(), in)).NewTables([]int{0, 1})
		sketch := tables.Sketch()
		if (sketch != nil) != (sites == eval.LongestKeyed) {
			t.Fatalf("%d sites have a sketch: %t", sites, sketch != nil)
		}
		for site := 0; sketch != nil && site < 2; site++ { // until every customer is at its list's end
			move := eval.Move{Close: site, Open: eval.None}
			tables.Apply(move)
			if sketch.Apply(move); sketch.Value() != tables.Value() || sketch.Stranded() != len(tables.Stranded()) {
				t.Errorf("after %+v the value is %d, not %d", move, sketch.Value(), tables.Value())
			}
		}
	}
}
