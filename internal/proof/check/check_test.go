package check

import (
	"bytes"
	"go/build"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/proof"
	"uflh/internal/testkit"
	"uflh/run"
)

var decimals = []testkit.Costs{testkit.Integers, testkit.Cents}

// enumeration returns the leaves of a tree that decides every site, so needs no multipliers.
func enumeration(in *instance.Instance, tree int, order []int) (leaves []proof.Record) {
	for open := range testkit.Subsets(in.Sites()) {
		leaf := proof.Record{Tree: tree, Exponent: -34}
		for _, i := range order {
			leaf.Path = append(leaf.Path, proof.NewBranch(int32(i), slices.Contains(open, i)))
		}
		leaves = append(leaves, leaf)
	}
	return leaves
}

// assemble writes a proof with three records to a block.
func assemble(in *instance.Instance, records []proof.Record, t proof.Trailer) []byte {
	var file bytes.Buffer
	var block proof.Block
	testkit.Check(proof.WriteHeader(&file, proof.Header{Digest: digest.Of(in), Rules: []byte("{}")}))
	for three := range slices.Chunk(records, 3) {
		for k := range three {
			block.Add(&three[k])
		}
		testkit.Check(block.Flush(&file))
	}
	testkit.Check(proof.WriteTrailer(&file, t))
	return file.Bytes()
}

func TestLeavesMayComeInAnyOrderAndOverlap(t *testing.T) {
	for seed := range uint64(150) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5, Costs: decimals, Rules: seed%2 == 0})
		random, best := rand.New(rand.NewPCG(seed, 4)), testkit.BruteForce(in).Best
		// An attempt that branched in another order was left half way.
		other := enumeration(in, 7, random.Perm(in.Sites()))
		leaves := slices.Concat(enumeration(in, 7, random.Perm(in.Sites())), other[:len(other)/2])
		random.Shuffle(len(leaves), func(a, b int) { leaves[a], leaves[b] = leaves[b], leaves[a] })
		trailer, want := proof.Trailer{Claim: math.Inf(1)}, run.Infeasible
		if best != nil {
			trailer, want = proof.Trailer{Claim: best.Cost, HasPlan: true, Open: best.Open}, run.Optimal
		}
		v, err := Proof(t.Context(), in, bytes.NewReader(assemble(in, leaves, trailer)))
		if err != nil || v.Status != want || v.Cost != trailer.Claim || v.LowerBound != trailer.Claim || v.Tolerance != 0 {
			t.Fatalf("seed %d: %+v, %v; want %s at %v", seed, v, err, want, trailer.Claim)
		}
	}
}

func TestMemoryFollowsTheFrontier(t *testing.T) {
	const depth = 12
	f := forest{roots: map[int]*subtree{}, best: weakest{bound: math.Inf(-1)}}
	for leaf := range 1 << depth {
		var path []proof.Branch
		for site := range int32(depth) {
			path = append(path, proof.NewBranch(site, leaf>>(depth-1-site)&1 == 1))
		}
		f.add(finding{bound: float64(leaf ^ 77), depth: depth}, path, proof.Place{})
		if f.held > 2*depth {
			t.Fatalf("%d subtrees are held after leaf %d", f.held, leaf)
		}
	}
	if f.best.bound != 0 || f.held != 1 {
		t.Errorf("the bound is %v, and %d subtrees are held", f.best.bound, f.held)
	}
}

// Whatever the records are, a finished tree's bound is one that every plan has from some record.
func TestAFinishedTreeCoversEveryPlan(t *testing.T) {
	const sites = 3
	finished := 0
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 8))
		draw := func(count int) (branches []proof.Branch) {
			for range count {
				branches = append(branches, proof.Branch(random.IntN(2*sites)))
			}
			return branches
		}
		f := forest{roots: map[int]*subtree{}}
		var bounds [1 << sites]float64 // by the set of open sites
		for range 30 {
			r, bound := proof.Record{Tree: random.IntN(2), Path: draw(random.IntN(3)), Implied: draw(random.IntN(3))},
				1+random.Float64()
			if len(r.Path)+len(r.Implied) == 0 {
				continue
			}
			f.add(finding{bound, r.Tree, int32(len(r.Path)), int32(len(r.Implied)), false}, slices.Concat(r.Path, r.Implied), proof.Place{})
			for open := range bounds {
				strays := func(b proof.Branch) bool { return b.Open() != (open>>b.Site()&1 == 1) }
				if !slices.ContainsFunc(r.Path, strays) && (len(r.Implied) == 0 || slices.ContainsFunc(r.Implied, strays)) {
					bounds[open] = max(bounds[open], bound)
				}
			}
			if f.best.bound > slices.Min(bounds[:]) {
				t.Fatalf("seed %d: the bound is %v, but the plans have %v", seed, f.best.bound, bounds)
			}
		}
		if f.best.bound > 0 {
			finished++
		}
	}
	if finished < 500 {
		t.Errorf("only %d trees were finished", finished)
	}
}

func TestImpliedBranchesMayComeBeforeOrAfterWhatIsBelowThem(t *testing.T) {
	in := twoShops(instance.Rules{})
	openA, closeB := proof.NewBranch(0, true), proof.NewBranch(1, false)
	// With a value of 15, the residuals are −2 and 0: closing A gives 15, and opening B 13.
	fixing := proof.Record{Implied: []proof.Branch{openA, closeB}, Rows: []proof.Row{{Value: 15}}}
	below, right := proof.Record{Path: fixing.Implied}, proof.Trailer{Claim: 13, HasPlan: true, Open: []int{0}}
	for _, records := range [][]proof.Record{{fixing, below}, {below, fixing}} {
		if v, err := Proof(t.Context(), in, bytes.NewReader(assemble(in, records, right))); err != nil ||
			v.Status != run.Optimal {
			t.Errorf("%+v, %v", v, err)
		}
	}
	const want = `the subtree [open "A", close "B"] of tree 0 is missing`
	if _, err := Proof(t.Context(), in, bytes.NewReader(assemble(in, []proof.Record{fixing}, right))); err == nil ||
		!strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

// twoShops costs 13 with A open, 15 with B, and 23 with both.
func twoShops(rules instance.Rules) *instance.Instance {
	var b instance.Builder
	testkit.Check(b.AddSite(instance.Site{Name: "A", FixedCost: 10}))
	testkit.Check(b.AddSite(instance.Site{Name: "B", FixedCost: 10}))
	testkit.Check(b.AddRankedCustomer(instance.Customer{},
		[]instance.Link{{Site: 0, Cost: 3}, {Site: 1, Cost: 5, Preference: 1}}))
	return testkit.Must(testkit.Must(b.Build()).With(rules))
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	in := twoShops(instance.Rules{})
	leaves, right := enumeration(in, 0, []int{0, 1}), proof.Trailer{Claim: 13, HasPlan: true, Open: []int{0}}
	good := assemble(in, leaves, right)
	damaged := slices.Clone(good)
	damaged[70] ^= 1
	for want, file := range map[string][]byte{
		"another instance, or under other rules": assemble(twoShops(instance.Rules{MaxOpen: new(1)}),
			leaves, right),
		`the subtree [open "A", open "B"] of tree 0 is missing`: assemble(in, leaves[:3], right),
		`the subtree [close "A"] of tree 0 is missing`: assemble(in, []proof.Record{leaves[1], leaves[3]},
			right),
		"record 2 of block 1 at byte 56, the weakest leaf": assemble(in, leaves,
			proof.Trailer{Claim: 15, HasPlan: true, Open: []int{1}}),
		"claims that there is no plan, but record 2": assemble(in, leaves,
			proof.Trailer{Claim: math.Inf(1)}),
		"claims a bound of 14, but its own plan costs 13": assemble(in, leaves,
			proof.Trailer{Claim: 14, HasPlan: true, Open: []int{0}}),
		"no tree shows more than the 3 of the customers' cheapest": assemble(in, nil, right),
		"the plan in its trailer is infeasible: it opens 0 sites":  assemble(in, leaves, proof.Trailer{HasPlan: true}),
		"its sites are not in rising order": assemble(in, leaves,
			proof.Trailer{HasPlan: true, Open: []int{0, 0}}),
		"record 1 of block 1 at byte 56: a branch is 4, but must be": assemble(in,
			[]proof.Record{{Path: []proof.Branch{4}}}, right),
		"the exponent 901 is beyond": assemble(in, []proof.Record{{Exponent: 901}}, right),
		"the claim is not a number": assemble(in, leaves,
			proof.Trailer{Claim: math.NaN()}),
		"the frame at byte 56 is damaged: its checksum does not match": damaged,
		"something follows its plan":                                   append(slices.Clone(good), 0),
		"it is not a proof":                                            []byte(`{"schema": 1}`),
		`its version begins with "2\n"`:                                []byte("uflh proof 2\n"),
		"it is empty":                                                  nil,
	} {
		if _, err := Proof(t.Context(), in, bytes.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for length := len("uflh proof "); length < len(good); length++ {
		if _, err := Proof(t.Context(), in, bytes.NewReader(good[:length])); err == nil ||
			!strings.Contains(err.Error(), "cut short") {
			t.Errorf("the first %d bytes: %v", length, err)
		}
	}
}

func TestACoreBoundsOnlyUpToItsCutoff(t *testing.T) {
	in := twoShops(instance.Rules{})
	// The core's bound is 5. It closes both sites, as opening one adds 8 or 10.
	for before := range 60 { // so that the leaf is in the core's block, or in one that is checked beside it
		records := append(make([]proof.Record, before),
			proof.Record{Core: true, Cutoff: 12, Rows: []proof.Row{{Value: 5}}}, proof.Record{})
		v, err := Proof(t.Context(), in, bytes.NewReader(assemble(in, records, proof.Trailer{Claim: 6})))
		if err != nil || v.LowerBound != 12 || v.Status != run.Unknown || v.Leaves != int64(before+1) {
			t.Errorf("after %d records: %+v, %v; want a bound of 12", before, v, err)
		}
	}
}

func TestTheCheckerImportsNoSolver(t *testing.T) {
	allowed := []string{"uflh/instance", "uflh/run", "uflh/internal/digest", "uflh/internal/proof", "uflh/internal/memory"}
	for _, folder := range []string{".", "..", "../../digest"} {
		for _, path := range testkit.Must(build.ImportDir(folder, 0)).Imports {
			if strings.HasPrefix(path, "uflh") && !slices.Contains(allowed, path) {
				t.Errorf("%s imports %s", folder, path)
			}
		}
	}
}
