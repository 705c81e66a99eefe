package classical

import (
	"math"
	"sync/atomic"
)

// history holds the pseudo-costs, by the instance's site: what closing and what opening
// it has gained in trials, for each unit of change in its opening. All workers share
// one. Of two that learn of a site at once, one is forgotten.
type history []atomic.Uint64

// at returns a site's pseudo-costs, and false if it has not been tried.
func (h history) at(id int32) (costs [2]float64, known bool) {
	bits := h[id].Load()
	high, low := math.Float32frombits(^uint32(bits>>32)), math.Float32frombits(^uint32(bits))
	return [2]float64{float64(high), float64(low)}, bits != 0
}

// learn averages a trial in. A gain that met the cutoff says only that the true one is no less.
func (h history) learn(id int32, gains [2]float64, cutOff [2]bool) {
	const weight = 0.3
	costs, known := h.at(id)
	var bits uint64
	for side, gain := range gains {
		if known && cutOff[side] {
			gain = max(gain, costs[side])
		} else if known {
			gain = costs[side] + weight*(gain-costs[side])
		}
		bits = bits<<32 | uint64(^math.Float32bits(float32(gain)))
	}
	h[id].Store(bits)
}
