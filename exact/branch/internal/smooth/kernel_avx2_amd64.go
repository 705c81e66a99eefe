//go:build !purego

package smooth

var avx2 = kernelFuncs{
	name: "avx2", align: lanes, load: loadAVX2, prepare: func(*sweep) {}, gather: gatherAVX2, tally: tallyAVX2,
	choose: chooseAVX2, weigh: weighAVX2, charge: chargeAVX2, blend: blendAVX2, leads: leadsAVX2,
}

// laneMasks spreads the bits of a byte over the lanes of a vector.
var laneMasks [256][lanes]int32

func init() {
	for mask := range laneMasks {
		for lane := range lanes {
			laneMasks[mask][lane] = -int32(mask >> lane & 1)
		}
	}
}

func priceAVX2(s *sweep) {
	stepAVX2(s)
	valueAVX2(s)
}

func chooseAVX2(s *sweep) {
	priceAVX2(s)
	softenAVX2(s)
	scaleAVX2(s)
	tallyAVX2(s, s.y)
}

//go:noescape
func loadAVX2(s *sweep, from, to int, l *list) float64

//go:noescape
func gatherAVX2(s *sweep, entries, sites []float32)

//go:noescape
func stepAVX2(s *sweep)

//go:noescape
func valueAVX2(s *sweep)

//go:noescape
func softenAVX2(s *sweep)

//go:noescape
func scaleAVX2(s *sweep)

//go:noescape
func tallyAVX2(s *sweep, entries []float32)

//go:noescape
func weighAVX2(s *sweep, cuts []cut)

//go:noescape
func chargeAVX2(s *sweep, cuts []cut)

//go:noescape
func leadsAVX2(leads *[lanes]int32, batch *choices, list []int32, x []float32)

//go:noescape
func blendAVX2(average, x []float32, fraction float32)
