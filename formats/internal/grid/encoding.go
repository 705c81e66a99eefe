package grid

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	marks "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"uflh/internal/utf"
)

// Decode turns a file into UTF-8 by its byte-order mark, or else by the encoding that the options
// name. Other files pass as they are, to be judged cell by cell.
func Decode(r *bufio.Reader, name string) (io.Reader, error) {
	if name == "" {
		return utf.Reader(r), nil
	}
	code, err := htmlindex.Get(cmp.Or(windowsNames[strings.ToLower(name)], name))
	if dos := dosPages[strings.ToLower(name)]; dos != nil {
		code = dos
	} else if err != nil {
		return nil, fmt.Errorf("--encoding %q is unknown; %s", name, SomeEncodings)
	}
	return transform.NewReader(r, marks.BOMOverride(code.NewDecoder())), nil
}

// The code pages that the web's list of encodings lacks, or has under other names.
var (
	dosPages     = map[string]*charmap.Charmap{"cp437": charmap.CodePage437, "cp850": charmap.CodePage850}
	windowsNames = map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5"}
)

// SomeEncodings names code pages for a message.
const SomeEncodings = "common ones are windows-1252 (Western), windows-1250 (Central European), windows-1251 " +
	"(Cyrillic), gbk, shift_jis and euc-kr"

// legacyCell reads a cell that is not UTF-8 as Windows-1252.
func legacyCell(raw string) Cell {
	text, _ := charmap.Windows1252.NewDecoder().String(raw) // every byte has a meaning
	return Cell{Text: Trim(text), origin: origin{Legacy: true}}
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
