// Package screen words results and progress for a terminal.
package screen

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// JSON prints a value as one indented JSON object.
func JSON(w io.Writer, value any) error {
	// The Python package's writer takes results as they are.
	if printer, ok := w.(interface{ PrintResult(any) error }); ok {
		return printer.PrintResult(value)
	}
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	// JSON allows some characters in its strings that a terminal would obey.
	for {
		at := bytes.IndexFunc(data, func(r rune) bool { return r > '~' && isObeyed(r) })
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

// isObeyed reports whether a terminal would obey a character, not show it.
func isObeyed(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Printable escapes the characters of a user's text that a terminal would obey.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if isObeyed(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// PrintableLines is [Printable], but keeps line breaks.
func PrintableLines(text string) string {
	lines := strings.Split(text, "\n")
	for k, line := range lines {
		lines[k] = Printable(line)
	}
	return strings.Join(lines, "\n")
}

// Notes prints how the input was read.
func Notes(w io.Writer, notes ...string) {
	for _, note := range notes {
		fmt.Fprintln(w, "note:", Printable(note))
	}
}

// Warnings prints what is probably not as the user meant.
func Warnings(w io.Writer, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(w, "warning:", Printable(warning))
	}
}
