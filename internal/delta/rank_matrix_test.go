package delta_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/internal/delta"
	"uflh/internal/testkit"
	"uflh/internal/trim"
)

func TestTheMatrixMovesCustomersAsTheListingsDo(t *testing.T) {
	if !delta.HasVectorCode() {
		t.Skip("this build or processor has only the listings")
	}
	compared := 0
	for seed := range uint64(150) {
		in, random := testkit.Random(seed, testkit.Shape{MaxSites: 14, MaxCustomers: 200}), rand.New(rand.NewPCG(seed, 2))
		grid := testkit.Must(delta.NewGrid(t.Context(), in, trim.None(in)))
		plain, differs := grid.WithoutMatrix()
		if !differs {
			continue
		}
		compared++
		open := random.Perm(in.Sites())[:random.IntN(in.Sites()+1)]
		got, want := grid.NewTables(open), plain.NewTables(open)
		for range 30 {
			moves := allMoves(want, in.Sites())
			for _, move := range moves {
				if got.Price(move) != want.Price(move) {
					t.Fatalf("seed %d: %+v is priced at %d, not %d", seed, move, got.Price(move), want.Price(move))
				}
			}
			move := moves[random.IntN(len(moves))]
			got.Apply(move)
			want.Apply(move)
			if got.Value() != want.Value() || got.Work() != want.Work() {
				t.Fatalf("seed %d: %+v leads to %d for work %d, not to %d for %d", seed, move, got.Value(), got.Work(), want.Value(), want.Work())
			}
			if a, b := slices.Sorted(slices.Values(got.Stranded())), slices.Sorted(slices.Values(want.Stranded())); !slices.Equal(a, b) {
				t.Fatalf("seed %d: %+v strands %v, not %v", seed, move, a, b)
			}
		}
	}
	if compared < 75 {
		t.Errorf("only %d grids had a matrix", compared)
	}
}
