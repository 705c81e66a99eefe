// Package utf turns UTF-16, and UTF-8 with a byte-order mark, into plain UTF-8. PowerShell's ">"
// saves the first, and Notepad and Excel the second.
package utf

import (
	"bufio"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Reader returns the text of r. Text in any other encoding is passed on as it is.
func Reader(r *bufio.Reader) io.Reader {
	head, _ := r.Peek(2) // a failed read shows later
	return transform.NewReader(r, decoder(head))
}

// Bytes is [Reader] for text in memory.
func Bytes(data []byte) ([]byte, error) {
	text, _, err := transform.Bytes(decoder(data), data)
	return text, err
}

// decoder goes by the byte-order mark. UTF-16 without one shows by the zero byte in its first character.
func decoder(head []byte) transform.Transformer {
	if len(head) < 2 || (head[0] == 0) == (head[1] == 0) {
		return unicode.BOMOverride(transform.Nop)
	}
	return unicode.UTF16(unicode.Endianness(head[1] == 0), unicode.IgnoreBOM).NewDecoder()
}
