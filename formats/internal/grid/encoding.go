package grid

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"uflh/internal/utf"
)

// Decode turns a file into UTF-8 where it marks its encoding or the options name
// one. Other files pass as they are, for [Readable] to take cell by cell.
func Decode(r *bufio.Reader, name string) (io.Reader, error) {
	if text, told := utf.Reader(r); told || name == "" {
		return text, nil
	}
	code := encodingCalled(name)
	if code == nil {
		return nil, fmt.Errorf("--encoding %q is unknown; %s", name, SomeEncodings)
	}
	return code.NewDecoder().Reader(r), nil
}

// SomeEncodings names code pages for a message.
const SomeEncodings = "common ones are windows-1252 (Western), windows-1250 (Central European), windows-1251 " +
	"(Cyrillic), gbk, shift_jis and euc-kr"

func encodingCalled(name string) encoding.Encoding {
	name = strings.ToLower(name)
	if code, err := htmlindex.Get(name); err == nil {
		return code
	}
	switch name {
	case "cp437":
		return charmap.CodePage437
	case "cp850":
		return charmap.CodePage850
	case "cp932":
		return encodingCalled("shift_jis")
	case "cp936":
		return encodingCalled("gbk")
	case "cp949":
		return encodingCalled("euc-kr")
	case "cp950":
		return encodingCalled("big5")
	}
	return nil
}

// Readable returns the text, read as Windows-1252 if it is not UTF-8.
func Readable(raw string) string {
	if utf8.ValidString(raw) {
		return raw
	}
	runes := make([]rune, len(raw))
	for k := range runes {
		runes[k] = charmap.Windows1252.DecodeByte(raw[k])
	}
	return string(runes)
}

// IsWestern reports whether text looks like a Western language. Other scripts
// turn into long runs of accented letters, or into signs inside words.
func IsWestern(text string) bool {
	for word := range strings.FieldsSeq(text) {
		letters := strings.ContainsFunc(word, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
		run, last := 0, ' '
		for _, r := range word {
			switch {
			case r < utf8.RuneSelf:
				run = 0
			case unicode.Is(unicode.Latin, r) && r != 'ƒ':
				run++
				if run > 2 || run == 2 && !letters || unicode.IsUpper(r) && unicode.IsLower(last) {
					return false
				}
			case strings.ContainsRune("’–—°´®™«»“”", r) && last < utf8.RuneSelf:
			case strings.ContainsRune("€£¥", r) && !letters && run == 0:
			default:
				return false
			}
			last = r
		}
	}
	return true
}
