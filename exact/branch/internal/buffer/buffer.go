// Package buffer reuses the memory of slices.
package buffer

import "math/bits"

// room returns the capacity for a slice that has outgrown its memory. The small ones
// come in few sizes, for each new size takes fresh pages.
func room(length, more int) int {
	const least, small = 64, 1024
	if length <= small {
		return max(least, 1<<bits.Len(uint(length-1)))
	}
	return length + more
}

// Resize gives a slice a length, keeping its memory but not always its contents.
func Resize[T any](s []T, length int) []T {
	if cap(s) >= length {
		return s[:length]
	}
	s = make([]T, length, room(length, min(length/4, 1<<12)))
	// Fresh pages are slow to touch. Here the wait can be interrupted; in assembly it would hold
	// up the garbage collector, and with it the answer to a time limit. The first few are no such
	// wait, and may never be used.
	for k := 1 << 13; k < length; k += 512 {
		s[k] = *new(T)
	}
	return s
}

// Zeroed is [Resize] with every element zero.
func Zeroed[T any](s []T, length int) []T {
	if cap(s) < length {
		return Resize(s, length)
	}
	clear(s[:length])
	return s[:length]
}

// Extend lengthens a slice and keeps its contents. The new elements may hold anything.
func Extend[T any](s []T, length int) []T {
	if cap(s) >= length {
		return s[:length]
	}
	return append(make([]T, 0, room(length, min(length, 1<<12+length/32))), s...)[:length]
}
