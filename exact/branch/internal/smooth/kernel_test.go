package smooth

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/testkit"
)

func agree(t *testing.T, what string, got []float32, want []float64, within float64) {
	t.Helper()
	for k := range want {
		if !(math.Abs(float64(got[k])-want[k]) <= within+1e-5*math.Abs(want[k])) {
			t.Fatalf("%s[%d] is %v, want %v", what, k, got[k], want[k])
		}
	}
}

// shapeOf returns shapes for which the kernels take different paths.
func shapeOf(seed uint64) testkit.Shape {
	shape := testkit.Shape{MaxSites: 90, MaxCustomers: 50, Costs: []testkit.Costs{testkit.Integers, testkit.Reals}}
	switch seed % 12 {
	case 0:
		shape.MinSites, shape.MaxSites, shape.MaxCustomers = 100, 900, 20
	case 1:
		shape.MaxSites, shape.MaxCustomers = 20, 300
	}
	return shape
}

func TestKernelsStepByTheFormulas(t *testing.T) {
	for _, k := range allKernels() {
		t.Run(k.name, func(t *testing.T) {
			useKernel(t, k)
			var r relaxation // one for all, so that its memory holds what other nodes have left
			heads, tails := 0, 0
			for seed := range uint64(72) {
				if job := rootJob(testkit.Random(seed, shapeOf(seed))); job.Node != nil {
					compareSteps(t, &r, job, fmt.Sprint("seed ", seed, ": "))
					heads, tails = heads+len(r.shards[0].cuts.heads), tails+len(r.shards[0].cuts.tails)
				}
			}
			if heads == 0 || tails == 0 {
				t.Errorf("only %d cuts with %d tails were compared", heads, tails)
			}
		})
	}
}

// The lists of a map are sparse, and may be so long that their strides are lengthened.
func TestKernelsStepSparseAndLongLists(t *testing.T) {
	for _, k := range allKernels() {
		useKernel(t, k)
		for _, size := range []struct{ sites, nearest int }{{50, 3}, {110, 3}, {400, 5}, {800, 12}, {256, 256}} {
			recipe := instance.PaperRecipe(size.sites, 37, 1)
			recipe.Nearest = size.nearest
			compareSteps(t, new(relaxation), rootJob(testkit.Must(recipe.Generate(t.Context()))), fmt.Sprint(k.name, size, ": "))
		}
	}
}

func compareSteps(t *testing.T, r *relaxation, job ascent.Job, name string) {
	weights, temperature := warmUp(r, job)
	for range 2 { // the second time, the multipliers add up as rebalance wants them
		r.advance(thorough.rule, temperature)
		r.export()
		job.State.Prices.Rows[0] = 0
		fill(job.State.RelaxedY, 0.2)
		r.attach(job, weights)
		r.pricing.binding = nil
	}
	s, rule, fine := &r.shards[0], stepRule{step: 2, slope: 0.5, momentum: 0.8, lookahead: 0.4, lift: 0.05}, 1e-2*temperature
	want := newPlain(job, weights, s.cuts.rate)
	for range 4 {
		r.advance(rule, temperature)
		agree(t, name+"sum", []float32{float32(s.offset + s.sum)}, []float64{want.advance(rule, temperature)}, fine*r.weight)
	}
	r.export()
	agree(t, name+"mean", r.mean, want.mean, 5e-3)
	agree(t, name+"μ", s.cuts.mu, want.mu, fine*r.weight)
	kernel.unstack(&s.panel, s.history, slices.Repeat([]float32{1 / r.emphases}, len(s.rows)))
	for j, slot := range s.slot {
		agree(t, name+"λ", job.State.Lambda[job.Node.Row(j).Start:], want.lambda[j], fine*float64(s.weight[slot]))
		agree(t, name+"average x", s.work.rows[s.rows[slot].start:], want.average[j], 5e-3)
	}
}

// A step moves ρ, and must move each site's multipliers by as much.
func TestStepsKeepTheSharesOfTheFixedCostsUnderALimit(t *testing.T) {
	in := testkit.Must(paperInstance(30, 30, 2).With(instance.Rules{MaxOpen: new(2)}))
	job, r := rootJob(in), new(relaxation)
	_, temperature := warmUp(r, job)
	for range 5 {
		r.advance(nodeRule, temperature)
	}
	r.export()
	shares, want := make([]float32, in.Sites()), make([]float64, in.Sites())
	for j := range job.Node.Rows() {
		sites, _ := job.Node.List(j)
		for k, i := range sites.AppendTo(nil) {
			shares[i] += job.State.Lambda[int(job.Node.Row(j).Start)+k]
			want[i] = job.Node.Fixed().At(int(i)) + job.State.Prices.Rows[0]
		}
	}
	if agree(t, "Σλ", shares, want, 1e-3*want[0]); job.State.Prices.Rows[0] <= 0 {
		t.Errorf("ρ is %v, though the limit binds", job.State.Prices.Rows[0])
	}
}

// The estimate that guides the ascent must be the bound that is certified, with every kernel, and
// over several shards on several threads.
func TestEstimateIsTheCertifiedBound(t *testing.T) {
	for _, k := range allKernels() {
		useKernel(t, k)
		for _, customers := range []int{22, 3*ShardRows + 5} {
			job, r := rootJob(paperInstance(22, customers, 3)), new(relaxation)
			job.Threads = 3
			_, temperature := warmUp(r, job)
			r.export()
			r.attach(job, nil) // which must find the cuts' shards again
			estimate := r.advance(thorough.rule, temperature)
			r.export()
			bound := new(problem.Certifier).Bound(job.Node, &job.State.Multipliers)
			if math.Abs(estimate-bound) > 1e-4*bound || bound <= r.offset || len(job.State.Cuts) == 0 || len(r.shards) != max(1, customers/ShardRows) {
				t.Errorf("%s: %d shards with %d cuts estimate %v from %v, and the bound is %v", k.name, len(r.shards), len(job.State.Cuts), estimate, r.offset, bound)
			}
		}
	}
}

func BenchmarkKernel(b *testing.B) {
	for _, k := range allKernels() {
		b.Run(k.name, func(b *testing.B) {
			useKernel(b, k)
			var r relaxation
			job := rootJob(paperInstance(50, 50, 1))
			_, temperature := warmUp(&r, job)
			r.shards[0].cuts.reset()
			for b.Loop() {
				r.advance(thorough.rule, temperature)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*job.Node.Entries()), "ns/entry")
		})
	}
}
