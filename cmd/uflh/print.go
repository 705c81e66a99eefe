package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// printJSON prints a value as one indented JSON object.
func printJSON(w io.Writer, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	// JSON allows some characters in its strings that would steer a terminal.
	for {
		at := bytes.IndexFunc(data, func(r rune) bool { return r > '~' && steers(r) })
		if at < 0 {
			_, err = w.Write(append(data, '\n'))
			return err
		}
		r, size := utf8.DecodeRune(data[at:])
		if _, err := fmt.Fprintf(w, `%s\u%04x`, data[:at], r); err != nil {
			return err
		}
		data = data[at+size:]
	}
}

// steers reports whether a terminal would obey a character, not show it.
func steers(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// finite returns nil, which is null in JSON, for an infinite number or NaN.
func finite(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}

// formatCost spells a cost or a bound for people: without an exponent where it is
// of an everyday size, and without the last digits, which are binary noise.
func formatCost(x float64) string {
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	}
	if x != 0 && math.Abs(x) < 1e-6 {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// printable escapes the characters of a user's text that would steer a terminal.
func printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if steers(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// printableLines is printable, but keeps line breaks.
func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for k, line := range lines {
		lines[k] = printable(line)
	}
	return strings.Join(lines, "\n")
}

// checkedWriter remembers its first error, so that no failed print goes unnoticed.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (n int, err error) {
	if c.err == nil {
		n, c.err = c.w.Write(p)
	}
	return n, c.err
}

// withoutPath returns the cause of a file error, for a message that names the file itself.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
