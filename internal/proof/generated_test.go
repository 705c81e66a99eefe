package proof_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"uflh"
	"uflh/exact"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func generated(recipe instance.Recipe) *instance.Instance {
	return testkit.Must(recipe.Generate(context.Background()))
}

// scattered returns a classical instance whose random costs leave a gap at the root.
func scattered(size int, seed uint64) *instance.Instance {
	var b instance.Builder
	random := rand.New(rand.NewPCG(seed, 5))
	for range size {
		testkit.Check(b.AddSite(instance.Site{FixedCost: float64(300 + random.IntN(100))}))
	}
	for range size {
		links := make([]instance.Link, size)
		for i := range links {
			cost := float64(random.IntN(1000))
			links[i] = instance.Link{Site: i, Cost: cost, Preference: cost}
		}
		testkit.Check(b.AddRankedCustomer(instance.Customer{}, links))
	}
	return testkit.Must(b.Build())
}

// crowded has capacities for about a quarter of the customers, and at most one site open of every three.
func crowded(sites, customers int, seed uint64) *instance.Instance {
	in := generated(instance.PaperRecipe(sites, customers, seed))
	rules := instance.Rules{Capacity: new(float64(customers/4 + 1))}
	for i := 0; i+2 < sites; i += 3 {
		rules.Linear = append(rules.Linear, instance.LinearRule{Sites: []int{i, i + 1, i + 2}, Max: new(1.0)})
	}
	return testkit.Must(in.With(rules))
}

func TestProofsWithRuleCutsVerify(t *testing.T) {
	var probes, loadCuts, groupCuts int
	for seed := range uint64(12) {
		in := crowded(24, 30, seed)
		file := proveByTree(t, in)
		if _, err := uflh.Verify(t.Context(), in, bytes.NewReader(file)); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
		for _, r := range parse(in, file).Records {
			loadCuts += len(r.LoadCuts)
			for _, row := range r.Rows {
				probes, groupCuts = probes+row.Probe, groupCuts+len(row.GroupCuts)
			}
		}
	}
	if min(probes, loadCuts, groupCuts) == 0 {
		t.Errorf("the proofs have %d probes, %d load cuts and %d group cuts", probes, loadCuts, groupCuts)
	}
}

func TestLargerProofsVerify(t *testing.T) {
	limited := func(in *instance.Instance, most int) *instance.Instance {
		return testkit.Must(in.With(instance.Rules{MaxOpen: &most}))
	}
	for name, in := range map[string]*instance.Instance{
		"cuts":  generated(instance.PaperRecipe(30, 30, 1)),
		"limit": limited(generated(instance.PaperRecipe(25, 40, 2)), 3),
		"long lists": generated(instance.Recipe{Sites: 100, Customers: 150, FixedCostScale: 0.3,
			Taste: instance.Taste{Noise: 0.05}}),
		"classical": scattered(50, 1),
		"medians":   limited(generated(instance.Recipe{Sites: 150, Customers: 150}), 20),
	} {
		for _, in := range []*instance.Instance{in,
			testkit.Repriced(in, func(cost float64) float64 { return (cost - 200) / math.Pi })} {
			if v := verifies(t, t.Context(), name, in, uflh.Options{Threads: 3}); v.Status != run.Optimal {
				t.Errorf("%s: %+v", name, v)
			}
		}
	}
}

func TestStoppedSolvesVerify(t *testing.T) {
	for _, in := range []*instance.Instance{generated(instance.PaperRecipe(150, 150, 1)), scattered(250, 1)} {
		for _, limit := range []time.Duration{time.Millisecond, 10 * time.Millisecond, 60 * time.Millisecond,
			300 * time.Millisecond} {
			verifies(t, t.Context(), "stopped", in, uflh.Options{Threads: 2, TimeLimit: limit})
		}
		if v := verifies(t, t.Context(), "gap", in, uflh.Options{Gap: 0.35}); run.Gap(v.Cost, v.LowerBound) > 0.35 {
			t.Errorf("%+v is not within the gap", v)
		}
	}
}

// fullDisk takes so many bytes, and fails from then on.
type fullDisk struct{ room int }

func (d *fullDisk) Write(p []byte) (int, error) {
	d.room -= len(p)
	if d.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func TestAFailedWriteStopsTheSolveAndKeepsItsPlan(t *testing.T) {
	in := generated(instance.PaperRecipe(250, 250, 1)) // it would take hours
	for _, room := range []int{0, 100, 20_000} {
		result, err := uflh.Solve(t.Context(), in, uflh.Options{Threads: 2, Start: []int{0}, Proof: &fullDisk{room}})
		if !errors.Is(err, io.ErrShortWrite) || result.Status != run.Feasible {
			t.Errorf("room for %d bytes: status %s, error %v", room, result.Status, err)
		}
	}
}

func TestOptionsThatGiveNoProofAreRefused(t *testing.T) {
	var file bytes.Buffer
	_, errSearch := uflh.Search(t.Context(), testkit.Shops(), uflh.Options{Proof: &file})
	_, errHiGHS := uflh.Solve(t.Context(), testkit.Shops(), uflh.Options{Proof: &file, Engine: exact.HiGHS})
	_, errRules := uflh.Solve(t.Context(), testkit.Shops(), uflh.Options{Proof: &file, ProofRules: []byte("max 3")})
	for _, err := range []error{errSearch, errHiGHS, errRules} {
		if err == nil || !strings.Contains(err.Error(), "Proof") || file.Len() > 0 {
			t.Errorf("error %v, after %d bytes", err, file.Len())
		}
	}
}
