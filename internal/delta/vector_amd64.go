//go:build !purego

package delta

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2

func addTerms(table []Ticks, entries []entry, head int32, flat, sign, base Ticks) {
	if hasVectors {
		addTermsAVX2(table, entries, head, flat, sign, base)
	} else {
		addTermsPortable(table, entries, head, flat, sign, base)
	}
}

//go:noescape
func addTermsAVX2(table []Ticks, entries []entry, head int32, flat, sign, base Ticks)

// leastTwo fills the first half of least with each customer's least rank among some rows of a rank matrix,
// and the second half with the next least. The last row is among them twice. It needs AVX2.
//
//go:noescape
func leastTwo(least, ranks []uint16, rows []int, lastRow int)

// prefetch asks the processor to bring entries into its cache, and does not wait for them.
//
//go:noescape
func prefetch(entries []entry)
