package cover

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/internal/testkit"
)

func randomProblem(random *rand.Rand) *Problem {
	cost, sites := make([]float64, 1+random.IntN(9)), make([][]int32, 1+random.IntN(15))
	for i := range cost {
		cost[i] = float64(random.IntN(6))
	}
	for j := range sites {
		for _, i := range random.Perm(len(cost))[:1+random.IntN(min(len(cost), 3))] {
			sites[j] = append(sites[j], int32(i))
		}
	}
	return NewProblem(sites, cost)
}

// openOn returns the open sites of a list.
func openOn(list []int32, open []int) []int32 {
	return slices.DeleteFunc(slices.Clone(list), func(i int32) bool { return !slices.Contains(open, int(i)) })
}

func (p *Problem) recount(open []int) (cost float64, covers bool) {
	for _, i := range open {
		cost += p.cost[i]
	}
	return cost, !slices.ContainsFunc(p.sites, func(list []int32) bool { return len(openOn(list, open)) == 0 })
}

func (s *Search) recountScores() []int64 {
	score := make([]int64, len(s.cost))
	for j, list := range s.sites {
		if open := openOn(list, s.open); len(open) == 1 {
			score[open[0]] += s.state[j].weight
		} else if len(open) == 0 {
			for _, i := range list {
				score[i] += s.state[j].weight
			}
		}
	}
	return score
}

// The budget is that of a cheapest cover, and the walk goes on until it has forgotten once.
func TestWalkAgreesWithARecountAndFindsTheCheapestCover(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		p, budget := randomProblem(random), Budget{Cost: math.Inf(1)}
		for open := range testkit.Subsets(len(p.cost)) {
			if cost, covers := p.recount(open); covers && cost < budget.Cost {
				budget = Budget{Cost: cost, Sites: len(open)}
			}
		}
		s, ever := p.NewSearch(random), false
		for step := range forgetEvery + 10 {
			open, found := s.Step(budget)
			if cost, covers := p.recount(open); found != covers || cost > budget.Cost || len(open) > budget.Sites {
				t.Fatalf("seed %d, step %d: %v costs %v of %+v; found is %v, want %v", seed, step, open, cost,
					budget, found, covers)
			}
			if want := s.recountScores(); !slices.Equal(s.score, want) {
				t.Fatalf("seed %d, step %d: scores %v, want %v", seed, step, s.score, want)
			}
			ever = ever || found
		}
		if !ever {
			t.Errorf("seed %d: no cover within %+v was found", seed, budget)
		}
	}
}
