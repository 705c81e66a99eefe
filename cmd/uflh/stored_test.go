package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"uflh/formats/result"
	"uflh/internal/testkit"
	"uflh/run"
)

// Every later release must go on from these files, which were left unfinished.
func TestStoredCheckpointAndPartsGoOn(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	testkit.Check(os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "stored", "long-proofs"))))
	uflh := func(line string) *result.Document {
		cmd := program(t, append(strings.Fields(line), "--json")...)
		cmd.Dir = dir
		output, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		return testkit.Must(result.Read(strings.NewReader(string(output)), line))
	}
	wantOptimal := func(line string, cost float64) {
		if doc := uflh(line); doc.Status != run.Optimal || *doc.Cost != cost {
			t.Errorf("%s: %s at %v, want the optimum %v", line, doc.Status, *doc.Cost, cost)
		}
	}

	const solve = "solve euclid.uflp.gz --max-open 12 --checkpoint checkpoint"
	if doc := uflh(solve + " --gap 1"); doc.Nodes != 34 {
		t.Errorf("the checkpoint has %d nodes, want 34", doc.Nodes)
	}
	wantOptimal(solve+" --proof p", 170739)
	wantOptimal("verify euclid.uflp.gz --proof p", 170739)

	if doc := uflh("parts merge parts"); !slices.Equal(doc.MissingParts, []int{2, 3}) || *doc.Cost != 238679 || doc.Nodes != 96+467+27 {
		t.Errorf("the folder holds a plan of cost %v, and %+v", *doc.Cost, doc.Proof)
	}
	uflh("parts solve parts --part 2")
	uflh("parts solve parts --part 3")
	wantOptimal("parts merge parts", 238610)

	wantOptimal("parts merge map-parts --proof p", 74959)
	wantOptimal("verify map.tsp --proof p", 74959)
}
