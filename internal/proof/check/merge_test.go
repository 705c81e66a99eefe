package check

import (
	"bytes"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/proof"
	"uflh/internal/testkit"
	"uflh/run"
)

// enumerated returns a proof that has the checker price every plan, after a merge if there is one.
func enumerated(in *instance.Instance, groupOf []int32, trailer proof.Trailer) *bytes.Buffer {
	var file bytes.Buffer
	testkit.Check(proof.WriteHeader(&file, proof.Header{Digest: digest.Of(in)}))
	block := proof.Block{Merged: groupOf != nil}
	if block.Merged {
		testkit.Check(proof.WriteMerge(&file, groupOf))
	}
	for _, open := range []bool{true, false} {
		path := []proof.Branch{proof.NewBranch(0, open)}
		block.Add(&proof.Record{Enumerated: true, Path: path, Cutoff: math.Inf(1), Exponent: -20})
	}
	testkit.Check(block.Flush(&file))
	testkit.Check(proof.WriteTrailer(&file, trailer))
	return &file
}

// Most merges are drawn at random, and so refused. Whichever is accepted must change no optimum.
func TestEnumerationsAndMergesShowTheOptimum(t *testing.T) {
	merged := 0
	for seed := range uint64(2000) {
		shape := testkit.Shape{MaxSites: 2 + int(seed%7), MaxCustomers: 4, Costs: decimals, Rules: seed%2 == 0}
		in, random := testkit.Random(seed, shape), rand.New(rand.NewPCG(seed, 9))
		if seed%3 == 0 { // many equal costs
			parity := func(_ int, cost float64) float64 { return math.Mod(math.Round(cost), 2) }
			in = testkit.Must(in.Repriced(t.Context(), func(i int) float64 { return float64(i % 2) }, parity))
		}
		trailer, want := proof.Trailer{Claim: math.Inf(1)}, Verdict{Status: run.Infeasible, LowerBound: math.Inf(1)}
		if best := testkit.BruteForce(in).Best; best != nil {
			trailer, want = proof.Trailer{Claim: math.Inf(-1)}, Verdict{Status: run.Unknown, LowerBound: best.Cost}
		}
		groupOf, groups := make([]int32, in.Customers()), int32(0)
		for j := range groupOf {
			groupOf[j] = random.Int32N(groups + 1)
			groups = max(groups, groupOf[j]+1)
		}
		for _, groupOf := range [][]int32{nil, groupOf} {
			v, err := Proof(t.Context(), in, enumerated(in, groupOf, trailer))
			switch {
			case err != nil && groupOf != nil && strings.Contains(err.Error(), "does not choose as"):
			case err != nil || v.Status != want.Status || math.Abs(v.LowerBound-want.LowerBound) > 1e-6:
				t.Fatalf("seed %d, groups %v: %+v, %v; want %+v", seed, groupOf, v, err, want)
			case groupOf != nil && int(groups) < in.Customers():
				merged++
			}
		}
	}
	if merged < 50 {
		t.Errorf("only %d merges were accepted", merged)
	}
}

func TestMembersMayDifferOnlyWithinEqualCostsAndWithoutLoads(t *testing.T) {
	pair := func(second []instance.Choice, rules instance.Rules) *instance.Instance {
		var b instance.Builder
		for range 3 {
			testkit.Check(b.AddSite(instance.Site{FixedCost: 1}))
		}
		testkit.Check(b.AddCustomer(instance.Customer{},
			[]instance.Choice{{Site: 0, Cost: 1}, {Site: 1, Cost: 2}, {Site: 2, Cost: 3}}))
		testkit.Check(b.AddCustomer(instance.Customer{}, second))
		return testkit.Must(testkit.Must(b.Build()).With(rules))
	}
	swapped := []instance.Choice{{Site: 1, Cost: 5}, {Site: 0, Cost: 5}, {Site: 2, Cost: 7}}
	across := []instance.Choice{{Site: 2, Cost: 5}, {Site: 0, Cost: 5}, {Site: 1, Cost: 7}}
	for name, c := range map[string]struct {
		in   *instance.Instance
		fits bool
	}{
		"within a run":       {pair(swapped, instance.Rules{}), true},
		"across runs":        {pair(across, instance.Rules{}), false},
		"past a closed site": {pair(across, instance.Rules{ForceClosed: []int{2}}), true},
		"shorter":            {pair(swapped[:2], instance.Rules{}), false},
		"under a capacity":   {pair(swapped, instance.Rules{Capacity: new(1.0)}), false},
	} {
		if _, err := Proof(t.Context(), c.in, enumerated(c.in, []int32{0, 0}, proof.Trailer{})); (err == nil) != c.fits {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestALowerSumIsTheExactOneRoundedDown(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 2000 {
		var got lowerSum
		var exact sum
		for range 1 + random.IntN(30) {
			x := math.Ldexp(random.NormFloat64(), random.IntN(30))
			got.add(x)
			exact.add(x)
		}
		want, _ := new(big.Float).SetPrec(53).SetMode(big.ToNegativeInf).Set(&exact.total).Float64()
		if got.float() != want {
			t.Fatalf("got %v, want %v", got.float(), want)
		}
	}
}
