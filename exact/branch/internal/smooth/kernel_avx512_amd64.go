//go:build !purego

package smooth

import (
	"unsafe"

	"uflh/exact/branch/internal/buffer"
)

var avx512 = kernelFuncs{
	name: "avx512", lanes: 16, grain: 4, span: 16,
	load: loadAVX512, stack: stackAVX512, unstack: unstackAVX512, gather: gatherAVX512, tally: tallyAVX512,
	choose: chooseAVX512, weigh: weighAVX512, charge: chargeAVX512, above: aboveAVX2, lead: leadAVX512,
}

const (
	// mostPermuted is the number of sites up to which looking up their values by
	// permutation beats loading them one by one.
	mostPermuted = 640
	// stretchLength is what two vectors hold of a list, before a zero.
	stretchLength = 31
)

func stackAVX512(s *panel) {
	toRanksAVX512(s, unsafe.Pointer(&s.site[0]), unsafe.Pointer(&s.listed[0]))
	toRanksAVX512(s, unsafe.Pointer(&s.lambda[0]), unsafe.Pointer(&s.work.rows[0]))
	findPlaces(s)
}

// findPlaces turns the lists inside out, where they are dense enough for a
// tally by permutation to beat one by entry.
func findPlaces(s *panel) {
	const sparsest = 8 // places for each entry
	for slot, r := range s.rows {
		for e := r.start; e < r.end() && s.weight[slot] > 0; e += stretchLength {
			s.stretches = append(s.stretches, row{e, min(r.end()-e, stretchLength)})
		}
	}
	width := roundUp(int(s.sites), siteBlock)
	if len(s.stretches)*width > sparsest*len(s.site) {
		s.stretches = s.stretches[:0]
		return
	}
	s.places = buffer.Resize(s.places, len(s.stretches)*width)
	placeAVX512(s)
}

func gatherAVX512(s *panel, entries, sites []float32) {
	if s.sites > mostPermuted {
		gatherAVX2(s, entries, sites)
	} else {
		permuteAVX512(s, entries, sites)
	}
}

func tallyAVX512(s *panel, entries []float32) {
	if len(s.stretches) > 0 {
		unstackAVX512(s, entries, s.pull)
	}
	finishTally(s, entries)
}

// finishTally is tally for entries that are in work.rows too, times their pull, if there are stretches.
func finishTally(s *panel, entries []float32) {
	if len(s.stretches) > 0 {
		pickAVX512(s)
	} else {
		tallyAVX2(s, entries)
	}
}

func chooseAVX512(s *panel) {
	switch sites := s.sites + dummies; {
	case sites <= 64:
		step64AVX512(s)
	case sites <= 128:
		step128AVX512(s)
	default:
		s.work.means = buffer.Resize(s.work.means, len(s.site))
		gatherAVX512(s, s.work.means, s.mean)
		stepManyAVX512(s)
	}
	finishTally(s, s.y)
}

//go:noescape
func loadAVX512(s *panel, from, to int, l *list) float64

// toRanksAVX512 copies an array by row, of any items of 4 bytes, to one by rank.
//
//go:noescape
func toRanksAVX512(s *panel, byRank, byRow unsafe.Pointer)

//go:noescape
func unstackAVX512(s *panel, entries, factors []float32)

// placeAVX512 fills in the places of the stretches.
//
//go:noescape
func placeAVX512(s *panel)

//go:noescape
func permuteAVX512(s *panel, entries, sites []float32)

// These are choose, but for the total. Where there are stretches, they put y times the pull in work.rows.
// The first two hold the means of so many sites in registers; the third reads work.means.

//go:noescape
func step64AVX512(s *panel)

//go:noescape
func step128AVX512(s *panel)

//go:noescape
func stepManyAVX512(s *panel)

// pickAVX512 is tally for work.rows, by the stretches.
//
//go:noescape
func pickAVX512(s *panel)

//go:noescape
func weighAVX512(s *panel, c *cuts)

//go:noescape
func chargeAVX512(s *panel, c *cuts)

//go:noescape
func leadAVX512(batch *choices, list []int32, place int) int32
