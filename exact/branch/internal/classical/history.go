package classical

import "sync/atomic"

// history holds the pseudo-costs, by the instance's site: what closing and what opening it has gained
// in trials, for each unit of change in its opening, or nil. All workers share one. Of two that learn
// of a site at once, one is forgotten.
type history []atomic.Pointer[[2]float64]

// learn averages a trial in. A gain that met the cutoff says only that the true one is no less.
func (h history) learn(id int32, gains [2]float64, cutOff [2]bool) {
	const weight = 0.3
	if known := h[id].Load(); known != nil {
		for side, cost := range known {
			if cutOff[side] {
				gains[side] = max(gains[side], cost)
			} else {
				gains[side] = cost + weight*(gains[side]-cost)
			}
		}
	}
	h[id].Store(&gains)
}
