package branch

import (
	"context"
	"path/filepath"
	"testing"
	"time"

	"uflh/exact/branch/internal/tree"
	"uflh/formats"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
	"uflh/tabu"
)

// BenchmarkPassesAndEstimates sets a proof on one thread beside the same without passes and
// estimators. It does so with no time limit, and with one of twice the bare proof's time.
func BenchmarkPassesAndEstimates(b *testing.B) {
	for _, file := range []string{"preferences/capc-100x150-1.uflp", "preferences/mild-200x200-1.uflp", "records/ga500c-1.gz"} {
		b.Run(filepath.Base(file), func(b *testing.B) {
			in := testkit.Must(formats.ReadFile(b.Context(), testkit.DataFile(b, file), formats.Options{})).Instance
			start := testkit.Must(tabu.Search(b.Context(), in, heuristics.Settings{TimeLimit: time.Second})).Plan.Open
			oneSlice := tree.Usual()
			oneSlice.Slice = time.Hour
			var bare, unlimited, limited time.Duration
			for b.Loop() {
				took := timeProof(b, in, trial{Start: start, Threads: 1, tuning: &oneSlice}, 0)
				unlimited += timeProof(b, in, trial{Start: start, Threads: 1}, 0)
				limited += timeProof(b, in, trial{Start: start, Threads: 1}, 2*took)
				bare += took
			}
			b.ReportMetric(bare.Seconds()/float64(b.N), "bare-s")
			b.ReportMetric(float64(unlimited)/float64(bare), "unlimited/bare")
			b.ReportMetric(float64(limited)/float64(bare), "limited/bare")
		})
	}
}

func timeProof(b *testing.B, in *instance.Instance, settings trial, limit time.Duration) time.Duration {
	ctx, began := b.Context(), time.Now()
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	if result := testkit.Must(try(ctx, in, settings)); result.Status != run.Optimal {
		b.Errorf("with a limit of %v, the proof ends as %v", limit, result.Status)
	}
	return time.Since(began)
}
