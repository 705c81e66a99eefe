package sweep

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"uflh/formats"
	"uflh/formats/result"
	"uflh/formats/table"
	"uflh/internal/testkit"
)

// market is a planner's numbers, apart from all of uflh's types: each customer takes
// the nearest open site within reach, or else buys nothing.
type market struct {
	fixed            []float64
	distance, profit [][]float64 // by customer and site
	reach            float64
}

func randomMarket(random *rand.Rand) (m market, links string) {
	links, m.reach = "customer,site,distance,profit,fixed_cost,unserved_cost\n", float64(2+random.IntN(8))
	for range 2 + random.IntN(4) {
		m.fixed = append(m.fixed, float64(random.IntN(20)))
	}
	for j := range 2 + random.IntN(6) {
		m.distance, m.profit = append(m.distance, nil), append(m.profit, nil)
		for i, distance := range random.Perm(10)[:len(m.fixed)] {
			m.distance[j], m.profit[j] = append(m.distance[j], float64(distance)), append(m.profit[j], float64(random.IntN(30)))
			links += fmt.Sprintf("c%d,s%d,%d,%v,%v,0\n", j, i, distance, m.profit[j][i], m.fixed[i])
		}
	}
	return m, links
}

// outcome returns a plan's profit, and its longest trip or -1.
func (m market) outcome(open []int) (profit, worst float64) {
	worst = -1
	for _, i := range open {
		profit -= m.fixed[i]
	}
	for j, distances := range m.distance {
		chosen := -1
		for _, i := range open {
			if distances[i] <= m.reach && (chosen < 0 || distances[i] < distances[chosen]) {
				chosen = i
			}
		}
		if chosen >= 0 {
			profit, worst = profit+m.profit[j][chosen], max(worst, distances[chosen])
		}
	}
	return profit, worst
}

func TestProfitsWithinADistanceAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "links.csv")
	columns := "profit=profit,preference=distance"
	for seed := range uint64(60) {
		m, links := randomMarket(rand.New(rand.NewPCG(seed, 15)))
		testkit.Check(os.WriteFile(path, []byte(links), 0o600))
		input := testkit.Must(formats.ReadFile(t.Context(), path, formats.Options{MaxDistance: &m.reach, Table: table.Options{Columns: columns}}))
		for _, row := range testkit.Must(Solve(t.Context(), input.Instance, Options{})) {
			best := math.Inf(-1)
			for open := range testkit.Subsets(len(m.fixed)) {
				if profit, _ := m.outcome(open); len(open) == row.Count {
					best = max(best, profit)
				}
			}
			doc := result.Describe(input, row.Plan)
			profit, worst := m.outcome(row.Plan.Open)
			if *doc.Profit != best || profit != best || (doc.Travel == nil) != (worst < 0) || worst >= 0 && doc.Travel.Worst != worst {
				t.Fatalf("seed %d, %d open: a profit of %v and travel %+v; want %v, and %v at worst", seed, row.Count, *doc.Profit, doc.Travel, best, worst)
			}
		}
	}
}
