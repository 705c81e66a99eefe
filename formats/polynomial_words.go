package formats

import (
	"slices"
	"strings"
	"unicode"
)

const (
	allowAllOnes = "allow_all_ones"
	digits       = "0123456789"
)

func isKeyword(word string) bool {
	return isOneOf(word, "variables", allowAllOnes, "minimize", "minimise", "maximize", "maximise")
}

func isOneOf(word string, keywords ...string) bool {
	return slices.ContainsFunc(keywords, func(keyword string) bool {
		return len(word) == len(keyword) && strings.EqualFold(word, keyword)
	})
}

// isBareName reports whether a variable can be written without quotes.
func isBareName(name string) bool {
	for k, r := range name {
		if !unicode.IsLetter(r) && r != '_' && (k == 0 || !unicode.IsNumber(r)) {
			return false
		}
	}
	return name != "" && !isKeyword(name) && !isOneOf(name, "nan", "inf", "infinity")
}

// looksLikeProduct reports whether a name is like "z1z2".
func looksLikeProduct(name string) bool {
	k := strings.IndexAny(name, digits)
	if k <= 0 {
		return false
	}
	rest, repeats := strings.CutPrefix(strings.TrimLeft(name[k:], digits), name[:k])
	return repeats && strings.IndexAny(rest, digits) == 0
}

// numberLength returns the length of the unsigned number that begins text. A
// variable may follow it at once, as in "2x".
func numberLength(text []byte) int {
	skip := func(from int, set string) int {
		for from < len(text) && strings.IndexByte(set, text[from]) >= 0 {
			from++
		}
		return from
	}
	n := skip(0, digits+".")
	if n > 0 && n < len(text) && text[n]|0x20 == 'e' {
		if exponent := min(skip(n+1, "+-"), n+2); skip(exponent, digits) > exponent {
			return skip(exponent, digits)
		}
	}
	return n
}
