package smooth

import (
	"context"
	"testing"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/testkit"
)

// faintLead is far below what the engine follows up, so that the tests see weak cuts too.
const faintLead = 0.012

func allKernels() []kernelFuncs { return append(vectorKernels(), portable) }

func useKernel(tb testing.TB, k kernelFuncs) {
	before := kernel
	kernel = k
	tb.Cleanup(func() { kernel = before })
}

func paperInstance(sites, customers int, seed uint64) *instance.Instance {
	return testkit.Must(instance.PaperRecipe(sites, customers, seed).Generate(context.Background()))
}

// rootJob returns the root of an instance as a job, with no node where it has no rows.
func rootJob(in *instance.Instance) ascent.Job {
	root := testkit.Must(new(problem.Builder).Root(context.Background(), problem.New(in), problem.Layout{}, 1))
	if root == nil || root.Rows() == 0 {
		return ascent.Job{}
	}
	job := ascent.Job{Node: root, State: new(ascent.State), Threads: 1}
	job.State.Reset(root)
	job.State.Lambda = make([]float32, root.Entries()) // even for a classical root
	return job
}

// warmUp takes a relaxation some steps into a root, with cuts.
func warmUp(r *relaxation, job ascent.Job) (_ weights, temperature float64) {
	weights, spread := weigh(job.Node)
	temperature = spread / 50
	r.attach(job, weights)
	for step := range 30 {
		if r.advance(thorough.rule, temperature); step%10 == 5 {
			r.separate(faintLead)
		}
	}
	return weights, temperature
}

// sumOver adds up the values that a mask selects.
func sumOver[F float32 | float64](mask uint64, values []F) (sum F) {
	for k, value := range values[:min(len(values), 64)] {
		if mask>>k&1 == 1 {
			sum += value
		}
	}
	return sum
}
