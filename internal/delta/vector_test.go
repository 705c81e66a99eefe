package delta_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/delta"
	"uflh/internal/testkit"
	"uflh/internal/trim"
)

// pricesOnAWalk makes random moves, and returns the value, the work and every price after each.
func pricesOnAWalk(in *instance.Instance, seed uint64) (seen []int64) {
	m, random := in.Sites(), rand.New(rand.NewPCG(seed, 1))
	grid := testkit.Must(delta.NewGrid(context.Background(), in, trim.None(in)))
	tables := grid.NewTablesWithRows(random.Perm(m)[:random.IntN(min(m, 6))], random.IntN(m+2))
	moves := allMoves(tables, m)
	for range 12 {
		tables.Apply(moves[random.IntN(len(moves))])
		seen = append(seen, tables.Value(), int64(tables.Violations()), tables.Work())
		moves = allMoves(tables, m)
		for _, move := range moves {
			seen = append(seen, tables.Price(move))
		}
	}
	return seen
}

func TestVectorCodeGivesThePricesAndWorkOfPlainCode(t *testing.T) {
	for seed := range uint64(60) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 24, MaxCustomers: 150})
		var plain []int64
		delta.WithoutVectors(func() { plain = pricesOnAWalk(in, seed) })
		if !slices.Equal(pricesOnAWalk(in, seed), plain) {
			t.Fatalf("seed %d: the two differ", seed)
		}
	}
}
