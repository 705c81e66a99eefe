//go:build !purego

package eval

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		findStandings = findStandingsAVX2
	}
}

func findStandingsAVX2(found []standings, ranks []uint16, open []int, ends, a, b int)
