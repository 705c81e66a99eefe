package heuristics_test

import (
	"math"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/testkit"
)

// The search makes the best move among a random half, and exact tables follow it.
func TestRoamingKeepsTheRulesAndTheTrulyBestPlan(t *testing.T) {
	rough := 0
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 6, MaxSites: 14, MaxCustomers: 30})
		improve := func(w *heuristics.Walker) {
			if w.Value() != w.Record() {
				w.Next()
				return
			}
			shadow, best := w.Grid().NewTables(w.Tables.OpenSites()), w.Value()
			w.Roam(func(c heuristics.Course) {
				if _, exact := c.(*heuristics.Walker); !exact {
					rough++
				}
				for step := 0; w.Next() && step < 10; step++ {
					var price eval.Ticks
					move, ok := c.BestMove(func(_ eval.Move, p eval.Ticks) bool {
						admitted := w.Rand.IntN(2) == 0
						if admitted {
							price = p
						}
						return admitted
					})
					if !ok {
						continue
					}
					want := c.Value() + price
					if c.Apply(move); c.Value() != want {
						t.Errorf("seed %d: %+v leads to %d, not to the %d priced", seed, move, c.Value(), want)
					}
					if shadow.Apply(move); len(shadow.Stranded()) > 0 {
						continue
					}
					if _, err := eval.Recount(in, slices.Clone(shadow.OpenSites())); err != nil {
						t.Errorf("seed %d: %+v breaks a rule: %v", seed, move, err)
					}
					if best = min(best, shadow.Value()); w.Record() != best {
						t.Errorf("seed %d: the record is %d, not %d", seed, w.Record(), best)
					}
				}
			})
		}
		testkit.Must(heuristics.Restart(t.Context(), in, heuristics.Settings{Seed: seed, Threads: 1, Iterations: 60}, improve))
	}
	if rough < 100 {
		t.Errorf("only %d episodes were on a sketch", rough)
	}
}

func TestRoamingToANewBestPlanEndsAtItsLocalOptimum(t *testing.T) {
	records := 0
	for seed := range uint64(30) {
		in, best := testkit.Must(instance.PaperRecipe(150, 150, seed).Generate(t.Context())), eval.Ticks(math.MaxInt64)
		improve := func(w *heuristics.Walker) {
			rough := false
			w.Roam(func(c heuristics.Course) {
				_, exact := c.(*heuristics.Walker)
				rough = !exact
				for step := 0; w.Next() && step < 10; step++ {
					if move, ok := c.BestMove(func(eval.Move, eval.Ticks) bool { return w.Rand.IntN(2) == 0 }); ok {
						c.Apply(move)
					}
				}
			})
			if rough && w.Record() < best && w.Next() {
				records++
				if move, _ := w.BestMove(nil); w.Value() != w.Record() || w.Tables.Price(move) < 0 {
					t.Errorf("seed %d: the walker is at %d, with a record of %d and a move at %d", seed, w.Value(), w.Record(), w.Tables.Price(move))
				}
			}
			best = min(best, w.Record())
		}
		testkit.Must(heuristics.Restart(t.Context(), in, heuristics.Settings{Seed: seed, Threads: 1, Iterations: 200}, improve))
	}
	if records < 20 {
		t.Errorf("only %d episodes on a sketch found a new best plan", records)
	}
}
