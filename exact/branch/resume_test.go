package branch

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"uflh/eval"
	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/tree"
	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/parts"
	"uflh/internal/frontier"
	"uflh/internal/proof/check"
	"uflh/internal/proof/write"
	"uflh/internal/testkit"
	"uflh/run"
)

// ordeal is an instance whose solve is killed again and again.
type ordeal struct {
	*testing.T
	*rand.Rand
	seed    uint64
	in      *instance.Instance
	optimum *eval.Plan // nil for an infeasible instance
	start   []int
	midway  *int // counts the runs that began inside a tree
}

// eachOrdeal makes instances of every kind that branch, with poor starts. UFLH_SOAK sets their number.
func eachOrdeal(t *testing.T, visit func(ordeal)) {
	count, midway := 45, 0
	if soak, err := strconv.Atoi(os.Getenv("UFLH_SOAK")); err == nil {
		count = soak
	}
	for seed := range uint64(count) {
		o := ordeal{T: t, Rand: rand.New(rand.NewPCG(seed, 14)), seed: seed, midway: &midway}
		switch seed % 3 {
		case 0:
			o.in = testkit.Random(seed, testkit.Shape{Rules: seed%2 == 0, MinSites: 8, MaxSites: 11, MaxCustomers: 24})
		case 1:
			o.in = testkit.Must(paperInstance(11, 24, seed).With([]instance.Rules{{}, {MinOpen: new(4)}}[o.IntN(2)]))
		default:
			o.in = hardClassical(o.Rand)
		}
		if o.in.Obstacle() != "" {
			continue
		}
		all := testkit.BruteForce(o.in)
		if o.optimum = all.Best; all.Best != nil {
			o.start = [][]int{nil, all.Worst.Open, all.RunnerUp.Open, all.Any.Open}[o.IntN(4)]
		}
		visit(o)
	}
	if t.Logf("%d runs began inside a tree", midway); midway < count/2 {
		t.Error("too few to test resuming")
	}
}

// hardClassical has a weak LP bound, and dear links and sites that a core leaves out.
func hardClassical(random *rand.Rand) *instance.Instance {
	const sites, customers = 12, 30
	var b instance.Builder
	for range sites {
		testkit.Check(b.AddSite(instance.Site{FixedCost: float64(100 + random.IntN(20) + 200*(random.IntN(5)/4))}))
	}
	for range customers {
		var links []instance.Link
		for k, i := range random.Perm(sites) {
			cost := float64(random.IntN(10) + min(k/3, 1)*random.IntN(100)*k)
			links = append(links, instance.Link{Site: i, Cost: cost, Preference: cost})
		}
		testkit.Check(b.AddRankedCustomer(instance.Customer{}, links))
	}
	return testkit.Must(testkit.Must(b.Build()).With([]instance.Rules{{}, {MaxOpen: new(4)}, {MinOpen: new(5)}}[random.IntN(3)]))
}

// run is one run, which rests and saves after every node. A mortal one gets a signal at a random
// moment, or is killed: it then goes on recording for a while, but saves nothing more.
func (o ordeal) run(kept *checkpoint.Run, gap float64, mortal bool) Result {
	defer kept.Log.Close()
	ctx := new(stopAfter)
	ctx.Context, ctx.cancel = context.WithCancel(o.Context())
	defer ctx.cancel()
	ctx.calls.Store(math.MaxInt64)
	if save, saves, killed := kept.Save, o.IntN(4), o.IntN(2) == 0; mortal && save != nil {
		signalIn := int64(o.IntN(60))
		if o.IntN(8) == 0 {
			ctx.calls.Store(signalIn) // in the root
		}
		kept.Save = func(f *frontier.Frontier) error {
			if saves--; saves == -1 {
				ctx.calls.Store(signalIn)
			}
			if saves < 0 && killed {
				return nil
			}
			return save(f)
		}
	} else {
		kept.Every = math.MaxInt64 / 2
	}
	if open := kept.From.Open; len(open) > 0 && len(open[0].Path) > 0 && kept.Task != frontier.Judge {
		*o.midway++
	}
	settings := trial{Gap: gap, Threads: 1 + o.IntN(3), Keeper: &kept.Keeper, tuning: &tree.Tuning{Head: o.Int32N(3), StackBytes: o.IntN(2) << 20}}
	if kept.Task != frontier.Judge {
		settings.Start = o.start
	}
	if kept.Log != nil {
		settings.Tracer = write.NewBlocks(kept.Log, o.in)
	}
	r := testkit.Must(try(ctx, o.in, settings))
	if o.optimum == nil {
		return r
	}
	slack := problem.Tolerance * math.Abs(o.optimum.Cost)
	if r.LowerBound > o.optimum.Cost+slack && (r.Plan == nil || !tieAsWritten(o.in, r.Plan, o.optimum)) {
		o.Fatalf("seed %d: %s with the bound %v, but the optimum is %v", o.seed, r.Status, r.LowerBound, o.optimum.Cost)
	}
	return r
}

// verify holds the records of all runs against a result.
func (o ordeal) verify(kept *checkpoint.Run, r Result) {
	if kept.Log == nil {
		return
	}
	var file bytes.Buffer
	testkit.Check(write.Begin(&file, o.in, nil))
	testkit.Check(kept.Log.Replay(&file))
	testkit.Check(write.End(&file, r.LowerBound, r.Plan))
	if v, err := check.Proof(o.Context(), o.in, &file); err != nil || r.StopReason == run.Proved && v.Status != r.Status {
		o.Fatalf("seed %d: the solve is %s, and the verdict %+v, %v", o.seed, r.Status, v, err)
	}
}

func (o ordeal) wantFinished(r Result, gap float64) {
	if o.optimum == nil && r.Status != run.Infeasible ||
		o.optimum != nil && (r.Plan == nil || gap == 0 && r.Status != run.Optimal || run.Gap(r.Plan.Cost, r.LowerBound) > gap) {
		o.Fatalf("seed %d: the last run, to a gap of %v, gave %+v", o.seed, gap, r)
	}
}

// The runs change their gap, and whether they record a proof, as they go.
func TestKilledAndResumedSolvesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	eachOrdeal(t, func(o ordeal) {
		path, last := filepath.Join(dir, fmt.Sprint(o.seed)), checkpoint.Aim{Proof: o.IntN(2) == 0}
		for range 1 + o.IntN(6) {
			aim := last
			if o.IntN(3) == 0 {
				aim = checkpoint.Aim{Gap: []float64{0, 0.02, 0.3}[o.IntN(3)], Proof: o.IntN(2) == 0}
			}
			o.run(testkit.Must(checkpoint.Open(path, o.in, aim)), aim.Gap, true)
			kept := testkit.Must(checkpoint.Open(path, o.in, aim))
			kept.Task, kept.Save = frontier.Judge, nil
			o.verify(kept, o.run(kept, aim.Gap, false))
		}
		o.wantFinished(o.run(testkit.Must(checkpoint.Open(path, o.in, last)), 0, false), 0)
		kept := testkit.Must(checkpoint.Open(path, o.in, last))
		again := o.run(kept, 0, false)
		o.wantFinished(again, 0)
		o.verify(kept, again)
		if again.Nodes != kept.From.Nodes {
			o.Fatalf("seed %d: a finished solve went on from %d nodes to %d", o.seed, kept.From.Nodes, again.Nodes)
		}
	})
}

// Parts are solved in any order, and some by two runs that begin from the same state.
func TestKilledAndRepeatedPartsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	top := t.TempDir()
	eachOrdeal(t, func(o ordeal) {
		dir, count := filepath.Join(top, fmt.Sprint(o.seed)), 1+o.IntN(3)
		aim := checkpoint.Aim{Gap: []float64{0, 0, 0.02}[o.IntN(3)], Proof: o.IntN(2) == 0}
		splitting := testkit.Must(parts.Split(dir, o.in, count, aim, nil))
		splitting.Subtrees = 2 + o.IntN(3)
		o.run(splitting.Run, aim.Gap, false)
		testkit.Check(splitting.Deal())
		folder := testkit.Must(parts.Open(dir))
		testkit.Check(folder.Bind(o.in))
		for round := 0; ; round++ {
			kept, missing, err := folder.Merge(aim.Proof)
			testkit.Check(err)
			r := o.run(kept, aim.Gap, false)
			if o.verify(kept, r); missing == nil {
				o.wantFinished(r, aim.Gap)
				return
			} else if round > 4+count {
				o.Fatalf("seed %d: the parts %v are never finished", o.seed, missing)
			}
			part := missing[o.IntN(len(missing))]
			first, twin := testkit.Must(folder.Part(part, func() {})), testkit.Must(folder.Part(part, func() {}))
			if o.IntN(2) == 0 {
				first.Exchange, twin.Exchange = nil, nil
			}
			if o.run(first, aim.Gap, round < 4); o.IntN(2) == 0 {
				o.run(twin, aim.Gap, true)
			}
		}
	})
}
