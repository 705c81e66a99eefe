package check

import (
	"bytes"
	"errors"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/proof"
	"uflh/internal/testkit"
)

// repeated returns a proof whose one block holds a record many times, and so packs very small.
func repeated(in *instance.Instance, r proof.Record, times int) *bytes.Buffer {
	var file bytes.Buffer
	var block proof.Block
	testkit.Check(proof.WriteHeader(&file, proof.Header{Digest: digest.Of(in)}))
	for range times {
		block.Add(&r)
	}
	testkit.Check(block.Flush(&file))
	testkit.Check(proof.WriteTrailer(&file, proof.Trailer{}))
	return &file
}

func TestASmallProofOfASmallInstanceTakesLittleMemory(t *testing.T) {
	in := twoShops(instance.Rules{})
	impossible := proof.Record{Path: []proof.Branch{0, 1}}
	cuts := func(count int) proof.Record { return proof.Record{Rows: []proof.Row{{Cuts: make([]proof.Cut, count)}}} }
	for _, c := range []struct {
		file    *bytes.Buffer
		refusal string
	}{
		{repeated(in, impossible, 60_000), ""},
		{repeated(in, impossible, 1_000_000), "too large"},
		{repeated(in, cuts(1000), 100), ""},
		{repeated(in, cuts(100_000), 1), "the number of cuts"},
	} {
		var before, after runtime.MemStats
		size := c.file.Len()
		runtime.ReadMemStats(&before)
		_, err := Proof(t.Context(), in, c.file)
		runtime.ReadMemStats(&after)
		if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("a proof of %d bytes: got %v, want %q", size, err, c.refusal)
		}
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 20<<20 {
			t.Errorf("a proof of %d bytes took %d in all", size, taken)
		}
	}
}

func TestABlockTooLargeForAWorkerIsCheckedInItsTurn(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(2, 2000, 1).Generate(t.Context()))
	const times = usualBlock/8 + 1
	v, err := Proof(t.Context(), in, repeated(in, proof.Record{Path: []proof.Branch{0, 1}}, times))
	if err != nil || v.Leaves != times {
		t.Errorf("%+v, %v", v, err)
	}
}

func TestTooManyUnfinishedSubtreesAreRefused(t *testing.T) {
	f, leaf := newForest(), []finding{{depth: 1}}
	f.held = maxSubtrees - 2
	testkit.Check(f.addAll(leaf, []proof.Branch{0}, proof.Place{}))
	leaf[0].tree++
	if err := f.addAll(leaf, []proof.Branch{0}, proof.Place{}); err == nil {
		t.Errorf("%d subtrees are held", f.held)
	}
}

func TestACheckThatRunsOutOfMemorySaysSo(t *testing.T) {
	in := testkit.Must(instance.PaperRecipe(2, 2000, 1).Generate(t.Context()))
	file, ballast := repeated(in, proof.Record{}, 1), make([]byte, 150<<20)
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(160 << 20))
	if _, err := Proof(t.Context(), in, file); !errors.Is(err, proof.ErrUnchecked) {
		t.Errorf("got %v", err)
	}
	runtime.KeepAlive(ballast)
}
