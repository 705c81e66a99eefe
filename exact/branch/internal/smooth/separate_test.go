package smooth

import (
	"math/rand/v2"
	"testing"

	"uflh/internal/testkit"
)

// randomChoices returns a root whose rows each take eight random entries, or nil.
func randomChoices(seed uint64) *relaxation {
	job := rootJob(testkit.Random(seed, shapeOf(seed)))
	if job.Node == nil {
		return nil
	}
	r := new(relaxation)
	r.attach(job, nil)
	s, random := &r.shards[0], rand.New(rand.NewPCG(seed, 3))
	for _, row := range s.rows {
		clear(s.work.rows[row.start:row.end()])
		for range 8 {
			s.work.rows[row.start+random.Int32N(row.length)]++
		}
	}
	s.stretches = nil
	kernel.stack(&s.sweep) // which takes them for λ
	s.history, r.emphases = s.lambda, 8
	return r
}

func TestSeparatedCutsAreViolated(t *testing.T) {
	for _, k := range allKernels() {
		useKernel(t, k)
		found := 0
		for seed := range uint64(30) {
			r := randomChoices(seed)
			if r == nil {
				continue
			}
			r.separate(rootLead)
			s := &r.shards[0]
			taken := func(row int32, mask uint64) float32 {
				return sumOver(mask, r.scratch[0].separator.average[s.rows[s.slotOf(row)].start:])
			}
			for _, c := range s.cuts.valid {
				if found++; taken(c.Chooser())-taken(c.Cover()) < leastViolation/2 {
					t.Fatalf("%s, seed %d: the cut %+v is hardly violated", k.name, seed, c)
				}
			}
		}
		if found == 0 {
			t.Errorf("%s found no cut", k.name)
		}
	}
}

func TestLeadsAreTheGreatestExcess(t *testing.T) {
	for _, k := range allKernels() {
		useKernel(t, k)
		for seed := range uint64(30) {
			r := randomChoices(seed)
			if r == nil || !r.canCut() {
				continue
			}
			r.separate(rootLead)
			s := &r.scratch[0].separator
			list, x, want := s.head(0), s.average, 0.0
			for place := range s.batch {
				excess := 0.0
				for rank, i := range list {
					excess += float64(s.taken[int(i)*s.width+place] - x[rank])
					want = max(want, excess)
				}
			}
			agree(t, k.name+"'s lead", []float32{fromBits(k.lead(&s.choices, list, x) &^ 0xff)}, []float64{want}, 1e-4)
		}
	}
}
