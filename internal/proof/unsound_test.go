package proof_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"uflh"
	"uflh/exact"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/proof/write"
	"uflh/internal/testkit"
	"uflh/run"
)

// A gap makes the engine prune what is nearly as dear as its plan. To call that plan
// optimal is to have an unsound rule for pruning.
func TestUnsoundPruningIsFoundOut(t *testing.T) {
	wrong := 0
	for seed := range uint64(20) {
		in := generated(instance.PaperRecipe(12, 20, seed))
		plans := testkit.BruteForce(in)
		var file bytes.Buffer
		testkit.Check(write.Begin(&file, in, nil))
		settings := exact.Settings{Threads: 1, Gap: 0.2, Start: plans.RunnerUp.Open}
		engine.HooksOf(&settings).Tracer = write.NewBlocks(&file, in)
		plan := testkit.Must(exact.Solve(t.Context(), in, settings)).Plan
		if plan.Cost == plans.Best.Cost {
			continue
		}
		wrong++
		testkit.Check(write.End(&file, plan.Cost, plan))
		if v, err := uflh.Verify(t.Context(), in, &file); err == nil ||
			!strings.Contains(err.Error(), "it claims a bound of") {
			t.Errorf("seed %d: %+v, error %v, but the optimum is %v", seed, v, err, plans.Best.Cost)
		}
	}
	if wrong < 5 {
		t.Errorf("only %d results were wrong", wrong)
	}
}

// The engine is made unsound by believing that one site of the optimum is dearer than it is.
func TestAnUnsoundEngineIsFoundOut(t *testing.T) {
	for seed := range uint64(10) {
		in := generated(instance.PaperRecipe(12, 20, seed))
		best := testkit.BruteForce(in).Best
		var b instance.Builder
		for i := range in.Sites() {
			site := in.Site(i)
			if i == best.Open[0] {
				site.FixedCost += best.Cost
			}
			testkit.Check(b.AddSite(site))
		}
		for j := range in.Customers() {
			var list []instance.Choice
			for site, cost := range in.Choices(j) {
				list = append(list, instance.Choice{Site: int(site), Cost: cost})
			}
			testkit.Check(b.AddCustomer(in.Customer(j), list))
		}
		var file bytes.Buffer
		testkit.Check(write.Begin(&file, in, nil))
		blocks := write.NewBlocks(&file, in)
		settings := exact.Settings{Threads: 1}
		engine.HooksOf(&settings).Tracer = blocks
		wrong := testkit.Must(exact.Solve(t.Context(), testkit.Must(b.Build()), settings))
		testkit.Check(write.End(&file, wrong.LowerBound, wrong.Plan))
		if wrong.Status != run.Optimal || slices.Contains(wrong.Plan.Open, best.Open[0]) || wrong.Plan.Cost <= best.Cost {
			t.Fatalf("seed %d: the engine was not misled: %+v", seed, wrong)
		}
		if v, err := uflh.Verify(t.Context(), in, &file); err == nil {
			t.Errorf("seed %d: %+v was accepted, but the optimum is %v", seed, v, best.Cost)
		}
	}
}

// Where the engine has tried a subtree twice, a leaf can be spared, but most cannot.
func TestADroppedLeafIsMissed(t *testing.T) {
	in := generated(instance.PaperRecipe(30, 30, 1))
	_, file := prove(t.Context(), in, uflh.Options{Threads: 1})
	whole := parse(in, file)
	leaves, missed := len(whole.Records), 0
	for dropped := range leaves {
		changed := whole
		changed.Records = slices.Delete(slices.Clone(whole.Records), dropped, dropped+1)
		if _, err := uflh.Verify(t.Context(), in, changed.file(in)); err != nil &&
			strings.HasSuffix(err.Error(), "is missing") {
			missed++
		} else if err != nil {
			t.Errorf("without leaf %d: %v", dropped, err)
		}
	}
	if missed <= leaves/2 || leaves < 4 {
		t.Errorf("%d of %d leaves were missed", missed, leaves)
	}
}
