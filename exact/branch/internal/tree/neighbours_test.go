package tree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/exact/branch/internal/smooth"
)

// The sites stand on a ring, numbered at random.
func TestNeighbourlyKeepsARunOfCustomersTogether(t *testing.T) {
	const sites, each = 400, 64
	random := rand.New(rand.NewPCG(1, 2))
	ring, ties := random.Perm(sites), []tie(nil)
	for place := range sites * each {
		beside := place/each + sites + 2*(place%2) - 1
		ties = append(ties, tie{int32(ring[place/each]), int32(ring[beside%sites])})
	}
	random.Shuffle(len(ties), func(a, b int) { ties[a], ties[b] = ties[b], ties[a] })
	order := neighbourly(ties, sites)
	if sorted := slices.Compact(slices.Sorted(slices.Values(order))); len(order) != len(ties) || len(sorted) != len(ties) {
		t.Fatalf("the order holds %d customers, %d of them distinct, want %d", len(order), len(sorted), len(ties))
	}
	listed := 0
	for run := range slices.Chunk(order, smooth.ShardRows) {
		seen := map[int32]bool{}
		for _, j := range run {
			seen[ties[j].first], seen[ties[j].second] = true, true
		}
		listed += len(seen)
	}
	if listed > sites*3/2 { // in the order of the sites' numbers, it is nearly three times
		t.Errorf("the runs list %d sites in all, of %d", listed, sites)
	}
}
