package scan

import (
	"encoding/binary"
	"math/bits"
)

// maxDigits is the most that a plain number has. Its digits and its power of ten
// are then exact as float64, so one division rounds correctly.
const maxDigits = 15

var powersOfTen = [maxDigits + 1]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
}

// plainNumbers is the fast path of [Scanner.Numbers]. It stops at a number with
// an exponent or many digits, and near the end of the text.
func (s *Scanner) plainNumbers(text []byte, dst []float64, separator byte) (n, end int) {
	const reach = 40 // the most bytes that one round looks at, blanks apart
	for i := 0; n < len(dst) && i+reach <= len(text); {
		negative := text[i] == '-'
		if negative {
			i++
		}
		mantissa, digits := eightDigits(text[i:])
		if digits == 8 {
			more, count := eightDigits(text[i+8:])
			mantissa, digits = mantissa*powersOfTen[count]+more, 8+count
		}
		i += digits
		decimals := 0
		if text[i] == '.' {
			i++
			for count := 8; count == 8 && digits <= maxDigits; {
				var more int64
				more, count = eightDigits(text[i:])
				mantissa = mantissa*powersOfTen[count] + more
				i, digits, decimals = i+count, digits+count, decimals+count
			}
		}
		next := text[i]
		if digits == 0 || digits > maxDigits || s.classes[next] == word {
			break
		}
		if negative {
			mantissa = -mantissa
		}
		value := float64(mantissa)
		if decimals > 0 {
			value /= float64(powersOfTen[decimals])
		}
		dst[n], n, end = value, n+1, i
		if next != separator && (separator != ' ' || next != '\t') {
			break
		}
		for i++; i < len(text) && text[i] == ' '; {
			i++
		}
	}
	return n, end
}

// eightDigits returns the value and the count of the digits that begin text, up
// to eight. It handles all eight bytes at once, without a branch to mispredict.
func eightDigits(text []byte) (value int64, count int) {
	const each = 0x0101010101010101
	x := binary.LittleEndian.Uint64(text) ^ '0'*each
	count = bits.TrailingZeros64((x+0x76*each|x)&(0x80*each)) / 8 // the first byte above 9
	x <<= 64 - 8*uint(count)
	x = x * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	x = x * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return int64(x * (10000<<32 + 1) >> 32), count
}
