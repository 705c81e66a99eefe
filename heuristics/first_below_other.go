//go:build !amd64 || purego

package heuristics

func firstBelow(a, b []int64, limit int64) int { return firstBelowPortable(a, b, limit) }
