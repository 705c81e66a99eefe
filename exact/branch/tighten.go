package branch

import (
	"math"

	"uflh/internal/knob"
)

var (
	kHeat   = knob.Float("TT", 0.17)
	kFloor  = knob.Float("GO", 0.05)
	kSteps  = knob.Int("IT", 60)
	kLeast  = knob.Int("MINIT", 8)
	kRoot   = knob.Int("RIT", 200)
	kSep    = knob.Int("SEP", 10)
	kEarly  = knob.Float("EARLY", 2)
	kCut    = knob.Int("CUT", 1)
	kDrop   = knob.Float("DROP", 0.3)
	kSlow   = float32(knob.Float("SLOW", 0.8))
	kHasten = float32(knob.Float("HASTEN", 0.05))
	kLook   = knob.Int("LOOK", 4)
)

// effort says how hard to work on a node's bound.
type effort struct {
	steps    int
	patient  bool // go on even where the cutoff is out of reach
	separate bool
}

// tighten raises the attached node's bound towards the cutoff, and certifies it.
func (w *worker) tighten(e effort) float64 {
	r, nd := &w.relaxation, w.relaxation.nd
	cutoff, rows := w.tree.cutoff(), float64(len(nd.rows))
	var history [32]float64
	best := math.Inf(-1)
	gap := w.gap
	first := 0.0
	for step := 0; step < e.steps && !w.tree.stopped(); step++ {
		estimate := r.advance(kHeat * (gap + kFloor*first) / rows)
		if !(math.Abs(estimate) < infinite) {
			r.restart()
			continue
		}
		if estimate >= cutoff {
			if r.proof.certify(nd) >= cutoff || step > 2*kLeast {
				return r.proof.bound
			}
		}
		if step == 0 {
			first = math.Abs(cutoff - estimate)
		}
		if step > 2 && estimate < best-kDrop*(gap+kFloor*first) && estimate < history[(step-1)%len(history)]+math.Inf(1) {
			nd.pace = max(nd.pace*kSlow, 0.05)
		}
		best = max(best, estimate)
		gap, history[step%len(history)] = max(cutoff-best, 0), best
		if !e.patient && step >= max(kLeast, kLook) {
			rise := (best - history[(step-kLook)%len(history)]) / float64(kLook)
			if rise*kEarly*float64(e.steps-step) < gap {
				break
			}
		}
		if e.separate {
			if r.track(); step%kSep == kSep/2 {
				r.separate()
			}
		}
	}
	nd.pace = min(1, nd.pace+kHasten)
	w.gap = gap
	return r.proof.certify(nd)
}
