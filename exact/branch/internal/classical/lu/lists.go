package lu

import "slices"

// lists is a sequence of sparse vectors.
type lists struct {
	start []int32 // one more than there are vectors, or none
	terms []Term
}

func (l *lists) reset()                      { l.start, l.terms = append(l.start[:0], 0), l.terms[:0] }
func (l *lists) add(at int32, value float64) { l.terms = append(l.terms, Term{at, value}) }
func (l *lists) end()                        { l.start = append(l.start, int32(len(l.terms))) }
func (l *lists) at(k int) []Term             { return l.terms[l.start[k]:l.start[k+1]] }
func (l *lists) truncate(count int)          { l.start, l.terms = l.start[:count+1], l.terms[:l.start[count]] }

func (l *lists) dot(k int, x []float64) (sum float64) {
	for _, t := range l.at(k) {
		sum += t.Value * x[t.At]
	}
	return sum
}

func (l *lists) subtract(k int, times float64, x []float64) {
	for _, t := range l.at(k) {
		x[t.At] -= times * t.Value
	}
}

// renumber maps the terms' places, and drops those that map to -1.
func (l *lists) renumber(to []int32) {
	kept, from := int32(0), int32(0)
	for k := 1; k < len(l.start); k++ {
		for _, t := range l.terms[from:l.start[k]] {
			if at := to[t.At]; at >= 0 {
				l.terms[kept] = Term{at, t.Value}
				kept++
			}
		}
		from, l.start[k] = l.start[k], kept
	}
	l.terms = l.terms[:kept]
}

// transpose makes l the transpose of a square matrix.
func (l *lists) transpose(of *lists) {
	size := len(of.start) - 1
	l.start, l.terms = filled(l.start, size+2, 0), slices.Grow(l.terms[:0], len(of.terms))[:len(of.terms)]
	for _, t := range of.terms {
		l.start[t.At+2]++
	}
	for k := 2; k < len(l.start); k++ {
		l.start[k] += l.start[k-1]
	}
	for k := range size {
		for _, t := range of.at(k) {
			l.terms[l.start[t.At+1]] = Term{int32(k), t.Value}
			l.start[t.At+1]++
		}
	}
	l.start = l.start[:size+1]
}

func filled[T any](s []T, length int, value T) []T {
	s = slices.Grow(s[:0], length)[:length]
	for k := range s {
		s[k] = value
	}
	return s
}

// emptied returns so many empty slices, with their old memory.
func emptied[T any](s [][]T, length int) [][]T {
	s = slices.Grow(s[:cap(s)], max(length-cap(s), 0))[:length]
	for k := range s {
		s[k] = s[k][:0]
	}
	return s
}
