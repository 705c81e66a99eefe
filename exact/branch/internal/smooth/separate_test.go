package smooth

import (
	"math/rand/v2"
	"slices"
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
	kernel.stack(&s.panel) // which takes them for λ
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
			r.separate(faintLead)
			s := &r.shards[0]
			taken := func(row int32, mask uint64) float32 {
				return sumOver(mask, r.scratch[0].separator.average[s.rows[s.slotOf(row)].start:])
			}
			for _, c := range s.cuts.valid {
				if found++; taken(c.Chooser())-taken(c.Cover()) < 0.0325 {
					t.Fatalf("%s, seed %d: the cut %+v is hardly violated", k.name, seed, c)
				}
			}
		}
		if found == 0 {
			t.Errorf("%s found no cut", k.name)
		}
	}
}

func plainLead(s *separator, list []int32, own int) (lead int32) {
	for place := range s.batch {
		var excess int32
		for _, i := range list {
			excess += int32(s.taken[int(i)*s.width+place] - s.taken[int(i)*s.width+own])
			lead = max(lead, excess<<16|int32(place))
		}
	}
	return lead
}

// eachSeparation checks the separator that random choices leave, with every kernel.
func eachSeparation(t *testing.T, check func(s *separator, seed uint64, leastLead float32)) {
	for _, k := range allKernels() {
		useKernel(t, k)
		for seed := range uint64(30) {
			if r := randomChoices(seed); r != nil && r.canCut() {
				leastLead := 0.1 + float32(seed%6)/8
				r.separate(leastLead)
				check(&r.scratch[0].separator, seed, leastLead)
			}
		}
	}
}

// A lead is sought only within a row's reach, which must lose none.
func TestEveryRowThatIsLedIsPaired(t *testing.T) {
	eachSeparation(t, func(s *separator, seed uint64, leastLead float32) {
		var want []pair
		for own, j := range s.batch {
			list := s.head(j)
			if lead := plainLead(s, list[:min(len(list), int(s.depth[j])+pastDepth)], own); float32(lead>>16) > whole*leastLead {
				want = append(want, pair{uint8(own), uint8(lead)})
			}
		}
		if got := s.pair(leastLead); !slices.Equal(got, want) {
			t.Errorf("%s, seed %d: the pairs are %v, want %v", kernel.name, seed, got, want)
		}
	})
}

func TestLeadsAreTheGreatestExcess(t *testing.T) {
	eachSeparation(t, func(s *separator, seed uint64, _ float32) {
		own := int(seed) % len(s.batch)
		list := s.head(s.batch[own])
		if got, want := kernel.lead(&s.choices, list, own), plainLead(s, list, own); got != want && max(got, want)>>16 > 0 {
			t.Errorf("%s, seed %d: the lead is %#x, want %#x", kernel.name, seed, got, want)
		}
	})
}
