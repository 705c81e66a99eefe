package branch

import (
	"bytes"
	"testing"

	"uflh/exact/branch/internal/tree"
	"uflh/internal/proof/check"
	"uflh/internal/proof/write"
	"uflh/internal/testkit"
)

// The checker reads the true lists, whatever the engine's rows leave out.
func TestProofsFromShortRowsVerify(t *testing.T) {
	for seed := range uint64(400) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 6, MaxSites: 14, MaxCustomers: 24})
		if seed%4 == 0 {
			in = paperInstance(20+int(seed%7), 25, seed)
		}
		var file bytes.Buffer
		testkit.Check(write.Begin(&file, in, nil))
		tuning := &tree.Tuning{Head: 1 + int32(seed%5), StackBytes: int(seed%3) << 20}
		r := testkit.Must(try(t.Context(), in, trial{Threads: 1 + int(seed%2), Tracer: write.NewBlocks(&file, in), tuning: tuning}))
		testkit.Check(write.End(&file, r.LowerBound, r.Plan))
		if v, err := check.Proof(t.Context(), in, &file); err != nil || v.Status != r.Status {
			t.Fatalf("seed %d: the solve is %s, and the verdict %+v, %v", seed, r.Status, v, err)
		}
	}
}
