package scan

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"

	"uflh/internal/valid"
)

// Number consumes the next token if it is a number.
func (s *Scanner) Number() (value float64, ok bool) {
	var one [1]float64
	n := s.Numbers(one[:], ' ')
	return one[0], n == 1
}

// RequireNumber consumes a number, and fails on anything else. The format describes the number.
func (s *Scanner) RequireNumber(format string, args ...any) float64 {
	value, ok := s.Number()
	if !ok {
		s.ExpectedNumber(format, args...)
	}
	return value
}

// Count consumes a whole number from least to most, and fails on anything else.
func (s *Scanner) Count(what string, least, most int) int {
	value, ok := s.Number()
	switch {
	case !ok:
		s.ExpectedNumber("%s", what)
	case value != math.Trunc(value) || value < float64(least) || value > float64(most):
		s.Failf("%s is %s, but must be a whole number from %d to %d", what, AppendNumber(nil, value), least, most)
	default:
		return int(value)
	}
	return 0
}

// Fill reads numbers until dst is full or the next token is none, and returns how many it read.
func (s *Scanner) Fill(dst []float64) (n int) {
	for n < len(dst) {
		read := s.Numbers(dst[n:], ' ')
		if read == 0 {
			break
		}
		n += read
	}
	return n
}

// Append is [Scanner.Fill] for up to count numbers, where the count may be
// false: memory is taken only as numbers arrive.
func (s *Scanner) Append(dst []float64, count int) []float64 {
	for count > 0 {
		dst = slices.Grow(dst, min(count, max(len(dst), 1<<13)))
		room := dst[len(dst):min(cap(dst), len(dst)+count)]
		read := s.Fill(room)
		dst, count = dst[:len(dst)+read], count-read
		if read < len(room) {
			break
		}
	}
	return dst
}

// Numbers reads some numbers, all from one line, into dst and returns how many:
// none only if the next token is no number. The separator, a blank or a comma,
// stands between them. Each is correctly rounded and within ±[valid.MaxCost].
func (s *Scanner) Numbers(dst []float64, separator byte) int {
	text := s.Ahead()
	n, end := s.plainNumbers(text, dst, separator)
	if n == 0 {
		token := s.Peek()
		value, ok := ParseNumber(token)
		if !ok {
			return 0
		}
		dst[0], n, end = value, 1, len(token)
	}
	s.Take(end)
	return n
}

// ParseNumber reads a decimal number within ±[valid.MaxCost].
func ParseNumber(token []byte) (value float64, ok bool) {
	if !isDecimal(token) {
		return 0, false
	}
	value, err := strconv.ParseFloat(string(token), 64)
	return value + 0, err == nil && math.Abs(value) <= valid.MaxCost // adding 0 turns -0 into 0
}

// isDecimal rules out what strconv reads but the formats lack: NaN, Inf, hexadecimal and underscores.
func isDecimal(token []byte) bool {
	for _, c := range token {
		if c-'0' >= 10 && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return false
		}
	}
	return len(token) > 0
}

func whyNoNumber(token []byte) string {
	if value, _ := strconv.ParseFloat(string(token), 64); math.Abs(value) > valid.MaxCost {
		return fmt.Sprintf("beyond the limit of ±%g", valid.MaxCost)
	}
	if len(token) > 1 && bytes.ContainsAny(token, ",;") {
		return "not a number (write decimals with a point, and put only blanks between numbers)"
	}
	return "not a number"
}

// AppendNumber appends the shortest text that reads back as exactly x.
func AppendNumber(text []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case size < 1<<53 && x == math.Trunc(x):
		return strconv.AppendInt(text, int64(x), 10)
	case size < 1e-6 || size >= 1<<53:
		return strconv.AppendFloat(text, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, x, 'f', -1, 64)
}
