//go:build !purego

package smooth

import "uflh/exact/branch/internal/buffer"

var avx512 = kernelFuncs{
	name: "avx512", align: 2 * lanes, load: loadAVX512, prepare: prepareAVX512, gather: gatherAVX512, tally: tallyAVX512,
	choose: chooseAVX512, weigh: weighAVX512, charge: chargeAVX512, blend: blendAVX2, leads: leadsAVX512,
}

const (
	// mostPermuted is the number of sites up to which looking up their values by
	// permutation beats loading them one by one.
	mostPermuted = 640
	// stretchLength is what two vectors hold of a list, beside a zero.
	stretchLength = 31
)

// prepareAVX512 turns the lists inside out, where they are dense enough for a
// tally by permutation to beat one by entry.
func prepareAVX512(s *sweep) {
	for _, r := range s.rows {
		for e := r.start; e < r.end(); e += stretchLength {
			s.stretches = append(s.stretches, e)
		}
	}
	width := inSiteBlocks(int(s.sites))
	if len(s.stretches)*width > 8*len(s.site) {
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

func gatherAVX512(s *sweep, entries, sites []float32) {
	if s.sites > mostPermuted {
		gatherPortable(s, entries, sites)
	} else {
		permuteAVX512(s, entries, sites)
	}
}

func tallyAVX512(s *sweep, entries []float32) {
	if len(s.stretches) > 0 {
		pickAVX512(s, entries)
	} else {
		tallyAVX2(s, entries)
	}
}

func chooseAVX512(s *sweep) {
	if s.sites > mostPermuted {
		priceAVX2(s)
	} else {
		permuteAVX512(s, s.x, s.mean)
		priceAVX512(s)
	}
	softenAVX512(s)
	scaleAVX512(s)
	tallyAVX512(s, s.y)
}

//go:noescape
func loadAVX512(s *sweep, from, to int, l *list) float64

//go:noescape
func permuteAVX512(s *sweep, entries, sites []float32)

//go:noescape
func priceAVX512(s *sweep)

//go:noescape
func softenAVX512(s *sweep)

//go:noescape
func scaleAVX512(s *sweep)

//go:noescape
func pickAVX512(s *sweep, entries []float32)

//go:noescape
func weighAVX512(s *sweep, cuts []cut)

//go:noescape
func chargeAVX512(s *sweep, cuts []cut)

//go:noescape
func leadsAVX512(leads *[lanes]int32, batch *choices, list []int32, x []float32)
