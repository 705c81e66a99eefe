package uflh

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/enumerate"
	"uflh/internal/presolve"
	"uflh/internal/testkit"
	"uflh/run"
)

var (
	soakSeeds = flag.Uint64("soak", 400, "so many instances for each soak")
	soakFrom  = flag.Uint64("soak.from", 0, "the first seed of the soaks")
)

// soak runs a check on a share of the seeds, and stops after a few failures.
func soak(t *testing.T, oneIn uint64, check func(seed uint64) error) {
	failures := 0
	for seed := *soakFrom; seed < *soakFrom+max(*soakSeeds/oneIn, 1) && failures < 8; seed++ {
		if err := check(seed); err != nil {
			t.Errorf("seed %d: %v", seed, err)
			failures++
		}
	}
}

// ruled returns an instance under any rules. Some are maps, and some have many equal customers.
func ruled(seed uint64) *instance.Instance {
	if seed%10 == 9 {
		grid := testkit.RandomGrid(seed, 8, 9)
		return testkit.Must(grid.Instance(10).With(instance.Rules{MaxDistance: new(float64(grid.Limit) / 10)}))
	}
	shape := testkit.Shape{MinSites: int(seed % 6), MaxSites: 9, MaxCustomers: 12, Rules: seed%7 != 0}
	if seed%10 < 8 {
		return testkit.Random(seed, shape)
	}
	shape.MaxSites = 6
	in := testkit.Random(seed, shape)
	return testkit.Crowded(in, seed, 2+600/(in.Entries()+1))
}

// near allows for the tolerance of the engine, and for the last digit of a merged cost.
func near(in *instance.Instance, got, want float64) bool {
	size := math.Abs(want)
	for j := range in.Customers() {
		_, costs := in.List(j)
		size -= min(slices.Min(append(slices.Clip(costs), in.UnservedCost(j))), 0) / 4
	}
	return math.Abs(got-want) <= 3e-15*size
}

// solveAndVerify checks a solve against brute force, with or without a proof.
func solveAndVerify(ctx context.Context, in *instance.Instance, options Options, prove bool) error {
	var proof bytes.Buffer
	if prove {
		options.Proof = &proof
	}
	best := testkit.BruteForce(in).Best
	r, err := Solve(ctx, in, options)
	switch {
	case err != nil:
		return err
	case best == nil && r.Status != run.Infeasible:
		return fmt.Errorf("%s, want infeasible", r.Status)
	case best != nil && (r.Status != run.Optimal || !near(in, r.Plan.Cost, best.Cost)):
		return fmt.Errorf("%s with %+v, want optimal at %v", r.Status, r.Plan, best.Cost)
	case best != nil && (len(r.Plan.Assignment) != in.Customers() || r.LowerBound != r.Plan.Cost):
		return fmt.Errorf("%d customers are assigned, at %v above %v", len(r.Plan.Assignment), r.Plan.Cost, r.LowerBound)
	case best == nil && !options.NoConflict:
		err = checkConflict(in, r)
	}
	if !prove || err != nil {
		return err
	}
	verdict, err := Verify(ctx, in, &proof)
	if err == nil && verdict.Status != r.Status {
		return fmt.Errorf("the proof shows %+v, want %s", verdict, r.Status)
	}
	return err
}

func checkConflict(in *instance.Instance, r Result) error {
	others := slices.DeleteFunc(in.RuleNames(), func(name string) bool { return slices.Contains(r.Conflict, name) })
	feasibleWithout := func(names ...string) bool {
		return testkit.BruteForce(testkit.Must(in.With(instance.Rules{Drop: slices.Concat(others, names)}))).Best != nil
	}
	needless := func(name string) bool { return !feasibleWithout(name) }
	if !r.ConflictMinimal || r.Obstacle == "" || feasibleWithout() || slices.ContainsFunc(r.Conflict, needless) {
		return fmt.Errorf("the conflict %q among %q is none, or not minimal", r.Conflict, in.RuleNames())
	}
	return nil
}

func TestSoakOfRules(t *testing.T) {
	soak(t, 1, func(seed uint64) error {
		options := Options{Seed: seed, Threads: 1 + int(seed%16/15), Cold: seed%3 == 0, NoConflict: seed%4 != 0}
		in := ruled(seed)
		if err := solveAndVerify(t.Context(), in, options, false); err != nil {
			return err
		}
		options.NoConflict = true
		return solveAndVerify(t.Context(), in, options, true)
	})
}

func TestSoakOfEqualCustomers(t *testing.T) {
	merged := 0
	soak(t, 8, func(seed uint64) error {
		few := testkit.Random(seed, testkit.Shape{MinSites: 3, MaxSites: 6, Rules: seed%3 != 0})
		in := testkit.Crowded(few, seed, 2+600/(few.Entries()+1))
		if presolve.Of(t.Context(), in, false).GroupOf != nil {
			merged++
		}
		options := Options{Threads: 1, Cold: seed%2 == 0, NoConflict: true}
		if seed%5 == 0 {
			options.Checkpoint = t.TempDir() + "/checkpoint"
			if err := solveAndVerify(t.Context(), in, options, true); err != nil {
				return err
			}
		}
		return solveAndVerify(t.Context(), in, options, true)
	})
	if merged < int(*soakSeeds/16) {
		t.Errorf("only %d instances were merged", merged)
	}
}

func TestSoakOfFewSites(t *testing.T) {
	enumerated := 0
	soak(t, 40, func(seed uint64) error {
		shape := testkit.Shape{MinSites: 7, MaxSites: 7, MaxCustomers: 2500, Plain: seed%2 == 0, Rules: seed%4 != 0}
		in := testkit.Random(seed, shape)
		if enumerate.Pays(t.Context(), presolve.Of(t.Context(), in, false).Instance, true) {
			enumerated++
		}
		options := Options{Threads: 1, NoConflict: true, Checkpoint: t.TempDir() + "/checkpoint"}
		if err := solveAndVerify(t.Context(), in, options, true); err != nil {
			return err
		}
		_, err := Solve(t.Context(), in, options) // from the finished checkpoint
		return err
	})
	if enumerated == 0 {
		t.Error("no instance was enumerated")
	}
}

// feasiblePlans returns every feasible plan.
func feasiblePlans(in *instance.Instance) (plans []*eval.Plan) {
	for open := range testkit.Subsets(in.Sites()) {
		if plan, err := eval.Recount(in, open); err == nil {
			plans = append(plans, plan)
		}
	}
	return plans
}

func TestPartsOfAMergedInstanceMakeOneProof(t *testing.T) {
	ctx, dir := t.Context(), t.TempDir()
	in := testkit.Crowded(paperInstance(35, 35), 1, 4)
	want := testkit.Must(Solve(ctx, in, Options{}))
	testkit.Must(Split(ctx, in, dir, Parts{Count: 3, Proof: true}, Options{}))
	for part := 1; part <= 3; part++ {
		testkit.Must(SolvePart(ctx, in, dir, part, Options{}))
	}
	files := func() (names []string) {
		testkit.Check(filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
			names = append(names, path)
			return err
		}))
		return names
	}
	var proof bytes.Buffer
	before := files()
	got, _, err := Merge(ctx, in, dir, Options{Proof: &proof})
	if err != nil || got.Status != run.Optimal || got.Plan.Cost != want.Plan.Cost || !slices.Equal(files(), before) {
		t.Fatalf("%+v, %v, with the files %v; want %v with %v", got, err, files(), want.Plan.Cost, before)
	}
	if verdict, err := Verify(ctx, in, &proof); err != nil || verdict.Status != run.Optimal {
		t.Errorf("%+v, %v", verdict, err)
	}
}
