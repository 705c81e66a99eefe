//go:build !purego

package heuristics

import "golang.org/x/sys/cpu"

func firstBelow(a, b []int64, limit int64) int {
	if cpu.X86.HasAVX2 {
		return firstBelowAVX2(a, b[:len(a)], limit)
	}
	return firstBelowPortable(a, b, limit)
}

//go:noescape
func firstBelowAVX2(a, b []int64, limit int64) int
