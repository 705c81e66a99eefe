// Package grow lengthens slices that may reach hundreds of megabytes.
package grow

// Append is append that doubles, where append would copy a long slice five times over.
func Append[T any](s []T, value T) []T {
	if len(s) == cap(s) {
		s = append(make([]T, 0, max(16, 2*len(s))), s...)
	}
	return append(s, value)
}
