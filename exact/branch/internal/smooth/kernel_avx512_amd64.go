//go:build !purego

package smooth

import "uflh/exact/branch/internal/buffer"

var avx512 = kernelFuncs{"avx512", prepareAVX512, chooseAVX512, weighAVX512, blendAVX2, leadsAVX512}

const (
	// mostPermuted is the number of sites up to which looking up their means by
	// permutation beats loading them one by one.
	mostPermuted = 320
	// stretchLength is what two vectors hold of a list, beside a zero.
	stretchLength = 31
)

// prepareAVX512 turns the lists inside out, where they are dense enough for a
// tally by permutation to beat one by entry.
func prepareAVX512(s *sweep) {
	s.stretches = s.stretches[:0]
	if s.sites > mostPermuted {
		return
	}
	for _, r := range s.rows {
		for e := r.start; e < r.end(); e += stretchLength {
			s.stretches = append(s.stretches, e)
		}
	}
	width := inSiteBlocks(int(s.sites))
	if len(s.stretches)*width > 12*len(s.site) {
		s.stretches = s.stretches[:0]
		return
	}
	s.places = buffer.Zeroed(s.places, len(s.stretches)*width)
	places := s.places
	for _, r := range s.rows {
		for e := r.start; e < r.end(); e += stretchLength {
			for k, i := range s.site[e:min(e+stretchLength, r.end())] {
				places[i] = uint8(k + 1)
			}
			places = places[width:]
		}
	}
}

func chooseAVX512(s *sweep) {
	if len(s.owner) == 0 {
		return
	}
	if s.sites <= mostPermuted {
		priceAVX512(s)
	} else {
		priceAVX2(s)
	}
	softenAVX512(s)
	scaleAVX512(s)
	if len(s.stretches) > 0 {
		tallyAVX512(s)
	} else {
		tallyAVX2(s)
	}
}

//go:noescape
func priceAVX512(s *sweep)

//go:noescape
func softenAVX512(s *sweep)

//go:noescape
func scaleAVX512(s *sweep)

//go:noescape
func tallyAVX512(s *sweep)

//go:noescape
func weighAVX512(s *sweep, cuts []cut)

//go:noescape
func leadsAVX512(leads *[lanes]int32, taken []float32, width int, list []int32, x []float32)
