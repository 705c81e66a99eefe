//go:build !amd64 || purego

package delta

// hasVectors is a variable so that tests can compare both ways where there are two.
var hasVectors = false

func addTerms(table []Ticks, entries []entry, head int32, flat, sign, base Ticks) {
	addTermsPortable(table, entries, head, flat, sign, base)
}

// No grid has a rank matrix here, and only such grids call these.

func leastTwo(_, _ []uint16, _ []int, _ int) { panic("delta: no vector code") }
func prefetch([]entry)                       {}
