package proof_test

import (
	"bytes"
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/exact"
	"uflh/exact/branch"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/proof"
	"uflh/internal/proof/write"
	"uflh/internal/testkit"
	"uflh/internal/valid"
	"uflh/run"
)

// parsed is a proof as fields that can be changed. Its header is the rules that a verifier adopts.
type parsed struct {
	Header  instance.Rules
	GroupOf []int32
	Records []proof.Record
	Trailer proof.Trailer
}

func parse(in *instance.Instance, file []byte) (p parsed) {
	size := proof.SizeOf(in)
	reader := testkit.Must(proof.NewReader(bytes.NewReader(file)))
	p.Trailer = testkit.Must(reader.Blocks(size, func(block proof.Packed) error {
		if block.Merge != nil {
			p.GroupOf = block.Merge.GroupOf
		}
		return new(proof.Decoder).Records(block, size.MaxBlock(), func(r *proof.Record) error {
			p.Records = append(p.Records, deepCopy(reflect.ValueOf(*r)).Interface().(proof.Record))
			return nil
		})
	}))
	return p
}

func deepCopy(v reflect.Value) reflect.Value {
	out := reflect.New(v.Type()).Elem()
	out.Set(v)
	switch v.Kind() {
	case reflect.Slice:
		out.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len()))
		for k := range v.Len() {
			out.Index(k).Set(deepCopy(v.Index(k)))
		}
	case reflect.Struct:
		for k := range v.NumField() {
			out.Field(k).Set(deepCopy(v.Field(k)))
		}
	}
	return out
}

// file writes the proof with the digest of an instance, and right checksums.
func (p *parsed) file(in *instance.Instance) *bytes.Buffer {
	var file bytes.Buffer
	testkit.Check(write.Begin(&file, in, nil))
	block := proof.Block{Merged: p.GroupOf != nil}
	if block.Merged {
		testkit.Check(proof.WriteMerge(&file, p.GroupOf))
	}
	for k := range p.Records {
		block.Add(&p.Records[k])
	}
	testkit.Check(block.Flush(&file))
	testkit.Check(proof.WriteTrailer(&file, p.Trailer))
	return &file
}

// gather adds a value and all within it to the fields of their names, such as ".Records.Rows.Value".
func gather(fields map[string][]reflect.Value, name string, v reflect.Value) {
	switch v.Kind() {
	case reflect.Func:
	case reflect.Struct:
		for field, value := range v.Fields() {
			gather(fields, name+"."+field.Name, value)
		}
	case reflect.Slice:
		for k := range v.Len() {
			gather(fields, name+"[]", v.Index(k))
		}
		fallthrough
	default:
		fields[name] = append(fields[name], v)
	}
}

// change gives a field another value: a near one, or an extreme one.
func change(random *rand.Rand, v reflect.Value) {
	switch pick := random.IntN(6); v.Kind() {
	case reflect.Bool:
		v.SetBool(!v.Bool())
	case reflect.Uint32:
		v.SetUint(v.Uint() ^ 1<<random.IntN(3))
	case reflect.Float64:
		x := v.Float()
		v.SetFloat([]float64{x + 1, 2 * x, -x, valid.MaxCost, -valid.MaxCost, math.Inf(1)}[pick])
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		change(random, v.Elem())
	case reflect.Slice:
		if k := random.IntN(v.Len() + 1); k < v.Len() {
			v.Set(reflect.AppendSlice(deepCopy(v.Slice(0, k)), v.Slice(k+1, v.Len())))
		} else {
			v.Set(reflect.Append(deepCopy(v), reflect.Zero(v.Type().Elem())))
		}
	default:
		x := v.Int()
		v.SetInt([]int64{x + 1, x - 1, 2*x + 2, -x - 1, x + 40, math.MaxInt64}[pick])
	}
}

// Each field of a valid proof is changed alone. The proof is then offered with its own trailer, with
// no claim so that any bound is let through, and with the claim that the next-best plan is optimal.
func TestNoChangedFieldShowsMoreThanTheOptimum(t *testing.T) {
	t.Parallel()
	changed, accepted, refused := map[string]bool{}, 0, 0
	for seed := range uint64(60) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 5, MaxSites: 7, Rules: seed%3 > 0})
		switch seed % 10 { // these have cuts
		case 0:
			in = generated(instance.PaperRecipe(9, 20, seed))
		case 5:
			in = crowded(12, 11, seed)
		}
		random, best := rand.New(rand.NewPCG(seed, 6)), testkit.BruteForce(in)
		p := parse(in, proveByTree(t, in))
		p.Header.Distance = func(j, i int) float64 { return float64((j + i) % 3) }
		fields := map[string][]reflect.Value{}
		gather(fields, "", reflect.ValueOf(&p).Elem())
		for _, name := range slices.Sorted(maps.Keys(fields)) {
			field := fields[name][random.IntN(len(fields[name]))]
			before := reflect.ValueOf(field.Interface())
			change(random, field)
			changed[name] = true
			ruled, best := in, best
			if strings.HasPrefix(name, ".Header") {
				ruled, _ = in.With(p.Header)
				if ruled != nil {
					best = testkit.BruteForce(ruled)
				}
			}
			trailers := []proof.Trailer{p.Trailer, {Claim: math.Inf(-1)}}
			if next := best.RunnerUp; next != nil {
				trailers = append(trailers, proof.Trailer{Claim: next.Cost, HasPlan: true, Open: next.Open})
			}
			for k := 0; k < len(trailers) && ruled != nil; k++ {
				offered := p
				offered.Trailer = trailers[k]
				v, err := uflh.Verify(t.Context(), ruled, offered.file(ruled))
				if err != nil {
					refused++
					continue
				}
				accepted++
				if aboveOptimum(ruled, v, best) || v.Status == run.Optimal && v.Cost > best.Best.Cost+termsOf(ruled, v)/1e13 {
					t.Fatalf("seed %d, %s from %v to %v: %+v, but the optimum is %v", seed, name, before, field, v, best.Best.Cost)
				}
			}
			field.Set(before)
		}
	}
	for _, name := range []string{
		".Header.UnservedCost", ".Header.Capacity", ".Records[].Prices[].Value", ".Records[].Rows[].Cuts[].Mu",
		".Records[].Rows[].Credits[].Amount", ".Records[].Implied[]", ".Records[].Core", ".Trailer.Claim",
		".Records[].Rows[].Probe", ".Records[].Rows[].GroupCuts[].Last", ".Records[].LoadCuts[].Most",
	} {
		if !changed[name] {
			t.Errorf("no proof has %s", name)
		}
	}
	if accepted < 1000 || refused < 1000 {
		t.Errorf("%d proofs were accepted, and %d refused", accepted, refused)
	}
}

// termsOf returns the sum of the terms of a verdict's plan, in absolute value.
func termsOf(in *instance.Instance, v uflh.Verdict) (sum float64) {
	absolute := func(_ int, cost float64) float64 { return math.Abs(cost) }
	fixed := func(i int) float64 { return in.Site(i).FixedCost }
	return testkit.Must(eval.Recount(testkit.Must(in.Repriced(context.Background(), fixed, absolute)), v.Open)).Cost
}

// proveByTree returns a proof from the engine alone, which no presolve has spared its tree.
func proveByTree(tb testing.TB, in *instance.Instance) []byte {
	var file bytes.Buffer
	testkit.Check(write.Begin(&file, in, nil))
	settings := exact.Settings{Threads: 1}
	engine.HooksOf(&settings).Tracer = write.NewBlocks(&file, in)
	result := testkit.Must(branch.Solve(tb.Context(), in, settings))
	testkit.Check(write.End(&file, result.LowerBound, result.Plan))
	return file.Bytes()
}
