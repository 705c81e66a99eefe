//go:build !purego

package smooth

var avx2 = kernelFuncs{"avx2", func(*sweep) {}, chooseAVX2, weighAVX2, blendAVX2, leadsAVX2}

// laneMasks spreads the bits of a byte over the lanes of a vector.
var laneMasks [256][lanes]int32

func init() {
	for mask := range laneMasks {
		for lane := range lanes {
			laneMasks[mask][lane] = -int32(mask >> lane & 1)
		}
	}
}

func chooseAVX2(s *sweep) {
	if len(s.owner) > 0 {
		priceAVX2(s)
		softenAVX2(s)
		scaleAVX2(s)
		tallyAVX2(s)
	}
}

//go:noescape
func priceAVX2(s *sweep)

//go:noescape
func softenAVX2(s *sweep)

//go:noescape
func scaleAVX2(s *sweep)

//go:noescape
func tallyAVX2(s *sweep)

//go:noescape
func weighAVX2(s *sweep, cuts []cut)

//go:noescape
func leadsAVX2(leads *[lanes]int32, taken []float32, width int, list []int32, x []float32)

//go:noescape
func blendAVX2(average, x []float32, fraction float32)
