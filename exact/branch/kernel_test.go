package branch

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/internal/trim"
)

func useKernel(tb testing.TB, k kernelFuncs) {
	before := kernel
	kernel = k
	tb.Cleanup(func() { kernel = before })
}

func paperInstance(sites, customers int, seed uint64) *instance.Instance {
	return testkit.Must(instance.PaperRecipe(sites, customers, seed).Generate(context.Background()))
}

// warmedUp returns a relaxation some steps into the root of an instance, with cuts.
func warmedUp(in *instance.Instance) (r *relaxation, temperature float64) {
	root := newRoot(in, trim.None(in))
	if root == nil || len(root.rows) == 0 {
		return nil, 0
	}
	r, temperature = new(relaxation), root.costSpread()/50
	r.attach(root)
	for step := range 30 {
		r.advance(gentle, temperature)
		if r.track(); step%10 == 5 {
			r.separate()
		}
	}
	return r, temperature
}

func cloneSweep(s sweep) sweep {
	for _, array := range []*[]float32{&s.cost, &s.lambda, &s.velocity, &s.x, &s.y, &s.least, &s.weight, &s.total} {
		*array = slices.Clone(*array)
	}
	s.cheapest = slices.Clone(s.cheapest)
	return s
}

func agree(t *testing.T, what string, got, want []float32, within float64) {
	t.Helper()
	for k := range want {
		if got[k] != want[k] && !(math.Abs(float64(got[k]-want[k])) <= within+1e-5*math.Abs(float64(want[k]))) {
			t.Fatalf("%s[%d] is %v, and the portable twin's is %v", what, k, got[k], want[k])
		}
	}
}

func TestVectorKernelsMatchTheirTwin(t *testing.T) {
	if len(vectorKernels()) == 0 {
		t.Skip("this build or machine has no vector kernel")
	}
	for _, k := range vectorKernels() {
		t.Run(k.name, func(t *testing.T) {
			useKernel(t, k)
			compareWithTwin(t)
		})
	}
}

func compareWithTwin(t *testing.T) {
	cuts, farCuts := 0, 0
	for seed := range uint64(72) {
		shape := testkit.Shape{MaxSites: 90, MaxCustomers: 50, Costs: []testkit.Costs{testkit.Integers, testkit.Reals}}
		switch seed % 12 { // the kernels take other paths for many sites, and for wide batches
		case 0:
			shape.MinSites, shape.MaxSites, shape.MaxCustomers = 150, 450, 12
		case 1:
			shape.MaxSites, shape.MaxCustomers = 20, 300
		}
		r, temperature := warmedUp(testkit.Random(seed, shape))
		if r == nil {
			continue
		}
		random, fine := rand.New(rand.NewPCG(seed, 1)), 1e-3*temperature
		for j, row := range r.nd.rows { // masks that reach to the end of the window
			side := r.nd.side(int32(j), random.Uint64()&(1<<row.length-1))
			r.nd.cuts = append(r.nd.cuts, cut{chooser: side, cover: r.nd.side(0, 1), mu: float32(temperature), rate: 1})
			farCuts += min(1, int(side.mask>>24))
		}
		cuts += len(r.nd.cuts) - len(r.nd.rows)
		vector, twin := cloneSweep(r.sweep), cloneSweep(r.sweep)
		vectorCuts, twinCuts := slices.Clone(r.nd.cuts), slices.Clone(r.nd.cuts)
		kernel.weigh(&vector, vectorCuts)
		portable.weigh(&twin, twinCuts)
		for k, c := range vectorCuts {
			agree(t, fmt.Sprint("cut ", k, "'s μ"), []float32{c.mu}, []float32{twinCuts[k].mu}, fine)
			agree(t, fmt.Sprint("cut ", k, "'s velocity"), []float32{c.velocity}, []float32{twinCuts[k].velocity}, 1e-4)
		}
		agree(t, "cost with cuts", vector.cost[:len(r.site)], twin.cost[:len(r.site)], fine)

		clear(vector.total)
		clear(twin.total)
		kernel.choose(&vector)
		portable.choose(&twin)
		agree(t, "λ", vector.lambda, twin.lambda, fine)
		agree(t, "least", vector.least, twin.least, fine)
		agree(t, "velocity", vector.velocity, twin.velocity, 1e-5)
		agree(t, "x", vector.x, twin.x, 2e-3)
		agree(t, "y", vector.y, twin.y, 2e-3)
		agree(t, "total", vector.total, twin.total[:r.sites], 1e-2)

		kernel.blend(vector.y, r.x, 0.3)
		portable.blend(twin.y, r.x, 0.3)
		agree(t, "blend", vector.y, twin.y, 2e-3)

		var vectorLeads, twinLeads [lanes]int32
		s, first := &r.separator, r.nd.rows[0]
		list := r.site[:min(first.length, window)]
		kernel.leads(&vectorLeads, s.taken, s.width, list, r.x)
		portable.leads(&twinLeads, s.taken, s.width, list, r.x)
		if vectorLeads != twinLeads {
			t.Fatalf("the leads are %x, and the portable twin's %x", vectorLeads, twinLeads)
		}

		kernel.narrow(&vector, r.nd.cost)
		portable.narrow(&twin, r.nd.cost)
		agree(t, "cost", vector.cost[:len(r.site)], twin.cost[:len(r.site)], 0)
		if !slices.Equal(vector.cheapest, twin.cheapest) {
			t.Fatalf("cheapest is %v, and the portable twin's is %v", vector.cheapest, twin.cheapest)
		}
	}
	if cuts == 0 || farCuts == 0 {
		t.Errorf("only %d separated cuts and %d far-reaching ones were compared", cuts, farCuts)
	}
}

func TestEveryKernelProvesTheSameOptimum(t *testing.T) {
	in := paperInstance(22, 22, 3)
	want := testkit.Must(Solve(context.Background(), in, Settings{}))
	for _, k := range append(vectorKernels(), portable) {
		useKernel(t, k)
		checkSolve(t, k.name, in, Settings{}, want.Plan)
	}
}

func BenchmarkKernel(b *testing.B) {
	for _, k := range append(vectorKernels(), portable) {
		b.Run(k.name, func(b *testing.B) {
			useKernel(b, k)
			r, temperature := warmedUp(paperInstance(50, 50, 1))
			r.nd.cuts = nil
			for b.Loop() {
				r.advance(gentle, temperature)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(r.site)), "ns/entry")
		})
	}
}
