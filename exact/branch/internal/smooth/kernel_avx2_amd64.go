//go:build !purego

package smooth

import "unsafe"

var avx2 = kernelFuncs{
	name: "avx2", lanes: 8, grain: 4, span: 8,
	load: loadAVX2, stack: stackAVX2, unstack: unstackAVX2, gather: gatherAVX2, tally: tallyAVX2,
	choose: chooseAVX2, weigh: weighAVX2, charge: chargeAVX2, above: aboveAVX2, lead: leadAVX2,
}

// laneMasks spreads the bits of a byte over the lanes of a vector.
var laneMasks [256][8]int32

func init() {
	for mask := range laneMasks {
		for lane := range laneMasks[mask] {
			laneMasks[mask][lane] = -int32(mask >> lane & 1)
		}
	}
}

func stackAVX2(s *panel) {
	toRanksAVX2(s, unsafe.Pointer(&s.site[0]), unsafe.Pointer(&s.listed[0]))
	toRanksAVX2(s, unsafe.Pointer(&s.lambda[0]), unsafe.Pointer(&s.work.rows[0]))
}

func chooseAVX2(s *panel) {
	stepAVX2(s)
	tallyAVX2(s, s.y)
}

//go:noescape
func loadAVX2(s *panel, from, to int, l *list) float64

// toRanksAVX2 copies an array by row, of any items of 4 bytes, to one by rank.
//
//go:noescape
func toRanksAVX2(s *panel, byRank, byRow unsafe.Pointer)

//go:noescape
func unstackAVX2(s *panel, entries, factors []float32)

// stepAVX2 is choose, but for the total.
//
//go:noescape
func stepAVX2(s *panel)

//go:noescape
func weighAVX2(s *panel, c *cuts)

//go:noescape
func chargeAVX2(s *panel, c *cuts)

//go:noescape
func leadAVX2(batch *choices, list []int32, place int) int32

//go:noescape
func aboveAVX2(x *[window]float32, less, more float32) (overLess, overMore uint64)

// These take bands of 8 or 16 lanes.

//go:noescape
func gatherAVX2(s *panel, entries, sites []float32)

//go:noescape
func tallyAVX2(s *panel, entries []float32)
