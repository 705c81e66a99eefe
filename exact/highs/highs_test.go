package highs

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"uflh/exact/mip"
	"uflh/internal/testkit"
	"uflh/run"
)

// knapsack packs items into five bags at once, each half their total weight. Presolve cannot finish it.
func knapsack(items int, seed uint64) *mip.Program {
	var p mip.Program
	random := rand.New(rand.NewPCG(seed, 0))
	for range items {
		p.AddColumn(-float64(500+random.IntN(500)), 0, 1, true)
	}
	for range 5 {
		for k := range int32(items) {
			p.AddTerm(float64(1+random.IntN(999)), k)
		}
		p.EndRow(math.Inf(-1), 250*float64(items))
	}
	return &p
}

// optimum tries every packing.
func optimum(p *mip.Program) (best float64) {
	for packed := range testkit.Subsets(p.Columns()) {
		x, fits := make([]float64, p.Columns()), true
		for r := range p.Rows() {
			_, weights := p.Row(r)
			room := p.RowUpper[r]
			for _, k := range packed {
				x[k], room = 1, room-weights[k]
			}
			fits = fits && room >= 0
		}
		if fits {
			best = min(best, p.Objective(x))
		}
	}
	return best
}

func onSolution(take func(values []float64)) func(Result) {
	return func(news Result) {
		if news.Values != nil {
			take(news.Values)
		}
	}
}

func TestConcurrentCalls(t *testing.T) {
	testkit.NeedHiGHS(t)
	var calls sync.WaitGroup
	for seed := range uint64(12) {
		calls.Go(func() {
			p := knapsack(10, seed)
			want := optimum(p)
			left, leave := context.WithCancel(t.Context())
			defer leave()
			if _, err := Solve(left, knapsack(200, seed), Settings{Progress: onSolution(func([]float64) { leave() })}); err != nil {
				t.Error(err)
			}
			whole, err := Solve(t.Context(), p, Settings{Seed: seed})
			if err != nil || whole.Status != Optimal || math.Abs(whole.Bound-want) > 1e-6 || math.Abs(p.Objective(whole.Values)-want) > 1e-6 {
				t.Errorf("seed %d: %+v, %v; want %v", seed, whole, err, want)
			}
			relaxed, err := Relax(t.Context(), p)
			if err != nil || relaxed.Bound > want || len(relaxed.Duals) != p.Rows() {
				t.Errorf("seed %d: relaxed to %+v, %v", seed, relaxed, err)
			}
		})
	}
	calls.Wait()
}

func TestHiGHSHoldsTheStartAsItsIncumbent(t *testing.T) {
	testkit.NeedHiGHS(t)
	p := knapsack(16, 1)
	poor := make([]float64, 16)
	poor[3], poor[11] = 1, 1
	for name, c := range map[string]struct {
		start []float64
		taken bool
	}{"poor": {poor, true}, "none": {nil, false}, "infeasible": {slices.Repeat([]float64{1}, 16), false}} {
		var incumbents [][]float64
		result := testkit.Must(Solve(t.Context(), p, Settings{Start: c.start, Progress: onSolution(func(x []float64) { incumbents = append(incumbents, x) })}))
		if result.StartAccepted != c.taken || slices.Equal(incumbents[0], poor) != c.taken {
			t.Errorf("%s start: accepted %v, first incumbent %v", name, result.StartAccepted, incumbents[0])
		}
		if result.Status != Optimal || p.Objective(result.Values) >= p.Objective(poor) {
			t.Errorf("%s start: %+v", name, result)
		}
	}
}

func TestStopping(t *testing.T) {
	testkit.NeedHiGHS(t)
	p := knapsack(500, 1) // hours of work
	ctx, cancel := context.WithCancel(t.Context())
	result := testkit.Must(Solve(ctx, p, Settings{Progress: func(progress Result) {
		if !math.IsInf(progress.Bound, -1) {
			cancel()
		}
	}}))
	if result.Status != run.Unknown || math.IsInf(result.Bound, 0) || result.Values != nil && p.Objective(result.Values) < result.Bound {
		t.Errorf("status %s, bound %v", result.Status, result.Bound)
	}
	if result := testkit.Must(Relax(ctx, p)); result.Status != run.Unknown || !math.IsInf(result.Bound, -1) {
		t.Errorf("under an ended context: %+v", result)
	}
	// This call gets its turn only if HiGHS has really stopped.
	if result := testkit.Must(Relax(t.Context(), p)); result.Status != Optimal {
		t.Errorf("after a stop: %s", result.Status)
	}
}

func TestProgramsWithoutAnOptimum(t *testing.T) {
	testkit.NeedHiGHS(t)
	var odd mip.Program // 2x = 1
	odd.AddTerm(2, odd.AddColumn(1, 0, 1, true))
	odd.EndRow(1, 1)
	if result := testkit.Must(Solve(t.Context(), &odd, Settings{})); result.Status != Infeasible || !math.IsInf(result.Bound, 1) {
		t.Errorf("2x = 1: %+v", result)
	}
	if result := testkit.Must(Relax(t.Context(), &odd)); result.Bound != 0.5 {
		t.Errorf("2x = 1, relaxed: %+v", result)
	}
	var unbounded mip.Program
	unbounded.AddColumn(-1, 0, math.Inf(1), false)
	if _, err := Solve(t.Context(), &unbounded, Settings{}); !errors.Is(err, ErrGaveUp) {
		t.Errorf("unbounded: error %v", err)
	}
	if _, err := Solve(t.Context(), &odd, Settings{Start: []float64{0, 0}}); err == nil {
		t.Error("a start of the wrong length was taken")
	}
	odd.Upper = nil
	if _, err := Solve(t.Context(), &odd, Settings{}); err == nil {
		t.Error("a program without bounds reached HiGHS")
	}
}

func TestOnlyStatus7IsOptimal(t *testing.T) {
	for code := int32(-1); code < 25; code++ {
		status, err := statusOf(code)
		want := map[int32]run.Status{7: Optimal, 8: Infeasible, 13: run.Unknown, 17: run.Unknown, 19: run.Unknown}[code]
		if status != want || (err == nil) == (want == "") {
			t.Errorf("status %d is %q, %v", code, status, err)
		}
	}
}

func TestCheck(t *testing.T) {
	if err := check(knapsack(2, 1)); err != nil {
		t.Fatal(err)
	}
	for name, spoil := range map[string]func(*mip.Program){
		"empty":          func(p *mip.Program) { *p = mip.Program{} },
		"short bounds":   func(p *mip.Program) { p.Upper = p.Upper[:1] },
		"short limits":   func(p *mip.Program) { p.RowUpper = nil },
		"unfinished row": func(p *mip.Program) { p.AddTerm(1, 0) },
		"no such column": func(p *mip.Program) { p.Column[0] = 2 },
		"NaN":            func(p *mip.Program) { p.Value[0] = math.NaN() },
	} {
		p := knapsack(2, 1)
		spoil(p)
		if check(p) == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
