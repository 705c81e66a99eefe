// Package utf turns text in any Unicode encoding into UTF-8 without a byte-order
// mark. PowerShell's ">" saves UTF-16, and Notepad and Excel add the mark.
package utf

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const utf8Mark = "\xef\xbb\xbf"

// Reader returns the text of r. Told reports whether its first bytes showed the
// encoding. Where they did not, the text is passed on as it is.
func Reader(r *bufio.Reader) (text io.Reader, told bool) {
	head, _ := r.Peek(4) // a failed read shows later
	if code := wideEncoding(head); code != nil {
		return code.NewDecoder().Reader(r), true
	}
	if told = bytes.HasPrefix(head, []byte(utf8Mark)); told {
		_, _ = r.Discard(len(utf8Mark)) // it is buffered
	}
	return r, told
}

// Bytes is [Reader] for text in memory. It does not copy UTF-8.
func Bytes(data []byte) ([]byte, error) {
	if code := wideEncoding(data); code != nil {
		return code.NewDecoder().Bytes(data)
	}
	return bytes.TrimPrefix(data, []byte(utf8Mark)), nil
}

// wideEncoding tells UTF-32 by its mark, and UTF-16 by its mark or by the zero
// byte in a first character that is Latin. It returns nil for other text.
func wideEncoding(head []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case len(head) < 2:
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
