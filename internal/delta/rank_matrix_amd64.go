//go:build !purego

package delta

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		findFirstTwo = findFirstTwoAVX2
	}
}

func findFirstTwoAVX2(found []rankBlock, ranks []uint16, open []int, ends, a, b int)
