package branch

import (
	"bytes"
	"os"
	"strconv"
	"testing"

	"uflh/exact/branch/internal/tree"
	"uflh/instance"
	"uflh/internal/frontier"
	"uflh/internal/proof"
	"uflh/internal/proof/check"
	"uflh/internal/proof/write"
	"uflh/internal/testkit"
)

// UFLH_SOAK sets the number of instances.
func TestProofsOfScreenedRootsVerify(t *testing.T) {
	t.Parallel()
	count, err := strconv.ParseUint(os.Getenv("UFLH_SOAK"), 10, 64)
	if err != nil {
		count = 200
	}
	listFree := map[bool]int{} // records, by whether they are cores
	for seed := range count {
		in := testkit.Random(seed, testkit.Shape{MinSites: 5, MaxSites: 9, MaxCustomers: 16, Rules: seed%2 == 0})
		plans := testkit.BruteForce(in)
		if plans.Best == nil {
			continue
		}
		var file bytes.Buffer
		testkit.Check(write.Begin(&file, in, nil))
		settings := trial{Threads: 1, Tracer: write.NewBlocks(&file, in)}
		settings.tuning = &tree.Tuning{Centres: 1, StackBytes: 1 << 20}
		settings.Start = [][]int{plans.Best.Open, plans.RunnerUp.Open, plans.Any.Open}[seed%3]
		if seed%5 == 0 {
			settings.Keeper = &frontier.Keeper{Save: func(*frontier.Frontier) error { return nil }, Every: 1 << 60}
		}
		r := testkit.Must(try(t.Context(), in, settings))
		testkit.Check(write.End(&file, r.LowerBound, r.Plan))
		countListFree(in, file.Bytes(), listFree)
		if v, err := check.Proof(t.Context(), in, &file); err != nil || v.Status != r.Status {
			t.Errorf("seed %d: the solve is %s, and the verdict %+v, %v", seed, r.Status, v, err)
		}
	}
	if listFree[true] < 10 || listFree[false] < 10 {
		t.Errorf("the proofs have %d list-free cores and %d such leaves", listFree[true], listFree[false])
	}
}

func countListFree(in *instance.Instance, file []byte, counts map[bool]int) {
	size := proof.SizeOf(in)
	testkit.Must(testkit.Must(proof.NewReader(bytes.NewReader(file))).Blocks(size, func(block proof.Packed) error {
		return new(proof.Decoder).Records(block, size.MaxBlock(), func(r *proof.Record) error {
			if r.ListFree {
				counts[r.Core]++
			}
			return nil
		})
	}))
}
