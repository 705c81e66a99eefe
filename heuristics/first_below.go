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
