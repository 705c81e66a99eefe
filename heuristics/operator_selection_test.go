package heuristics

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func TestTheSelectorBeginsInTurn(t *testing.T) {
	r := operatorSelector{first: 6, scores: make([]score, 4)}
	var order []int
	for range r.scores {
		k := r.next()
		order = append(order, k)
		r.score(k, 0, true) // an episode may end before it has done any work
	}
	if want := []int{2, 3, 0, 1}; !slices.Equal(order, want) {
		t.Errorf("the first episodes go to %v, not %v", order, want)
	}
}

func TestTheSelectorCanStayInTurn(t *testing.T) {
	r := operatorSelector{first: 1, inTurn: true, scores: make([]score, 3)}
	for episode := 1; episode < 20; episode++ {
		k := r.next()
		if r.score(k, int64(1000*k), k == 0); k != episode%3 {
			t.Fatalf("episode %d goes to improver %d", episode, k)
		}
	}
}

func TestAnIdleImproverLeavesEpisodesToTheOthers(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(30, 30, 1).Generate(t.Context()))
	episodes := 0
	busy := func(w *Walker) {
		episodes++
		w.restartAt(w.randomPlan())
	}
	testkit.Must(Restart(t.Context(), in, Settings{Threads: 1, Iterations: 200}, busy, func(*Walker) {}))
	if episodes < 20 {
		t.Errorf("the busy improver had %d episodes of 200", episodes)
	}
}

func TestTheSelectorSharesWorkBySuccessesForWork(t *testing.T) {
	works, chances := []int64{1000, 2000, 1000}, []float64{0.4, 0.4, 0.1}
	r, random := operatorSelector{scores: make([]score, len(works))}, rand.New(rand.NewPCG(1, 1))
	for range 50_000 {
		k := r.next()
		r.score(k, works[k], random.Float64() < chances[k])
	}
	for k, want := range []float64{1, 0.5, 0.25} {
		if got := float64(r.scores[k].work) / float64(r.scores[0].work); math.Abs(got/want-1) > 0.1 {
			t.Errorf("improver %d has %.2f of the first one's work, not %.2f", k, got, want)
		}
	}
}
