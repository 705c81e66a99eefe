//go:build !amd64 || purego

package heuristics

func firstBelow(a, b []int64, limit int64) int { return firstBelowPortable(a, b, limit) }

func nextBelow(a, b []int16, from int, limit int16) int { return nextBelowPortable(a, b, from, limit) }
