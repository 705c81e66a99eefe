package scan

import "math"

// maxDigits is the most that a plain number has. Its digits and its power of ten
// are then exact as float64, so one division rounds correctly.
const maxDigits = 15

// plainNumbers is the fast path of [Scanner.Numbers]. It stops at a number with
// an exponent or many digits, and at one that the end of the text may have cut.
func (s *Scanner) plainNumbers(text []byte, dst []float64, separator byte) (n, end int) {
	for i := 0; n < len(dst) && i < len(text); {
		sign := int64(1)
		if text[i] == '-' {
			sign, i = -1, i+1
		}
		mantissa, after := appendDigits(0, text, i)
		digits, decimals := after-i, 0
		if after < len(text) && text[after] == '.' {
			i = after + 1
			mantissa, after = appendDigits(mantissa, text, i)
			digits, decimals = digits+after-i, after-i
		}
		if after == len(text) || digits == 0 || digits > maxDigits || s.classes[text[after]] == word {
			break
		}
		dst[n] = float64(sign * mantissa)
		if decimals > 0 {
			dst[n] /= math.Pow10(decimals)
		}
		n, end = n+1, after
		if next := text[end]; next != separator && (separator != ' ' || next != '\t') {
			break
		}
		for i = end + 1; i < len(text) && text[i] == ' '; {
			i++
		}
	}
	return n, end
}

// appendDigits puts the digits from text[i] on behind those of a number, and returns where they end.
func appendDigits(number int64, text []byte, i int) (_ int64, end int) {
	for ; i < len(text) && text[i]-'0' < 10; i++ {
		number = 10*number + int64(text[i]-'0')
	}
	return number, i
}
