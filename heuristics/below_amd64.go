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

func nextBelow(a, b []int16, from int, limit int16) int {
	if cpu.X86.HasAVX2 {
		return nextBelowAVX2(a, b[:len(a)], from, limit)
	}
	return nextBelowPortable(a, b, from, limit)
}

//go:noescape
func nextBelowAVX2(a, b []int16, from int, limit int16) int
