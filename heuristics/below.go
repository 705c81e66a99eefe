package heuristics

// firstBelowPortable returns the first k with a[k] + b[k] < limit, or len(a).
func firstBelowPortable(a, b []int64, limit int64) int {
	b = b[:len(a)]
	for k, x := range a {
		if x+b[k] < limit {
			return k
		}
	}
	return len(a)
}

// nextBelowPortable returns the first k from a given one with a[k] + b[k] < limit, or len(a).
// The length must be a multiple of 64, and the limit above the least int16.
//
//go:noinline
func nextBelowPortable(a, b []int16, from int, limit int16) int {
	b = b[:len(a)]
	k, below := from, int(limit)
	for ; k+4 <= len(a); k += 4 {
		x, y := (*[4]int16)(a[k:k+4]), (*[4]int16)(b[k:k+4])
		if min(int(x[0])+int(y[0]), int(x[1])+int(y[1]), int(x[2])+int(y[2]), int(x[3])+int(y[3])) < below {
			break
		}
	}
	for k < len(a) && int(a[k])+int(b[k]) >= below {
		k++
	}
	return k
}
