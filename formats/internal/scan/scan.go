// Package scan splits text into words and numbers, quickly and in bounded memory.
//
// A [Scanner] keeps its first error. After one it behaves as if the text had
// ended, so a parser needs to ask for the error only where it would otherwise loop.
package scan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Limits on the text.
const (
	MaxToken = 4096     // bytes in a word, number or quoted name
	maxGap   = 16 << 20 // bytes of blanks and comments in a row
)

// Syntax describes a format's tokens.
type Syntax struct {
	Comment     byte   // begins a comment that runs to the end of its line; 0 for none
	Punctuation string // bytes that are tokens by themselves
}

type class uint8

const (
	word class = iota
	punctuation
	blank // this and what follows is skipped
	comment
)

// Scanner reads tokens.
type Scanner struct {
	r       io.Reader // nil once it has ended
	buf     []byte
	pos     int
	classes [256]class

	line     int // of pos
	lastLine int // of the last token taken
	err      error
}

// New returns a scanner of r.
func New(r io.Reader, syntax Syntax) *Scanner {
	s := &Scanner{r: r, buf: make([]byte, 0, 16*MaxToken), line: 1, lastLine: 1}
	for _, c := range []byte(" \t\r\n\v\f\x1a") { // DOS ends files with 0x1a
		s.classes[c] = blank
	}
	for _, c := range []byte(syntax.Punctuation) {
		s.classes[c] = punctuation
	}
	if syntax.Comment != 0 {
		s.classes[syntax.Comment] = comment
	}
	return s
}

// Ahead skips blanks and comments, and returns the text from the next token on:
// more than [MaxToken] bytes of it, or all that is left. It is valid until the next call.
func (s *Scanner) Ahead() []byte {
	if text := s.buf[s.pos:]; len(text) > MaxToken && s.classes[text[0]] < blank {
		return text
	}
	return s.skip()
}

func (s *Scanner) skip() []byte {
	var previous byte
	for gap, inComment := 0, false; ; gap++ {
		if len(s.buf)-s.pos <= MaxToken && s.r != nil {
			if gap > maxGap {
				s.FailAt(s.lastLine, fmt.Errorf("more than %d MB of blanks and comments in a row", maxGap>>20))
			}
			s.refill()
		}
		if s.pos == len(s.buf) {
			return nil
		}
		c := s.buf[s.pos]
		switch class := s.classes[c]; {
		case c == '\r' || c == '\n':
			inComment = false
			if c == '\r' || previous != '\r' {
				s.line++
			}
		case class == comment:
			inComment = true
		case class != blank && !inComment:
			return s.buf[s.pos:]
		}
		previous = c
		s.pos++
	}
}

func (s *Scanner) refill() {
	s.buf, s.pos = s.buf[:copy(s.buf, s.buf[s.pos:])], 0
	for s.r != nil && len(s.buf) <= MaxToken {
		n, err := s.r.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf = s.buf[:len(s.buf)+n]
		if errors.Is(err, io.EOF) {
			s.r = nil
		} else if err != nil {
			s.FailAt(s.line+bytes.Count(s.buf, []byte{'\n'}), err)
		}
	}
}

// Take consumes the first n bytes of what [Scanner.Ahead] returned.
func (s *Scanner) Take(n int) { s.pos, s.lastLine = s.pos+n, s.line }

// Peek returns the next token without consuming it, or nothing at the end.
func (s *Scanner) Peek() []byte {
	text := s.Ahead()
	if len(text) == 0 || s.classes[text[0]] == punctuation {
		return text[:min(1, len(text))]
	}
	n := 0
	for n < len(text) && s.classes[text[n]] == word {
		n++
		if n > MaxToken {
			s.FailAt(s.line, fmt.Errorf("%s is more than %d bytes long", Quote(text), MaxToken))
			return nil
		}
	}
	return text[:n]
}

// Word consumes the next token. It returns "" at the end.
func (s *Scanner) Word() string {
	token := s.Peek()
	if len(token) > 0 {
		s.Take(len(token))
	}
	return string(token)
}

// Keyword consumes the next token if it is the keyword, in any case.
func (s *Scanner) Keyword(keyword string) bool {
	found := strings.EqualFold(string(s.Peek()), keyword)
	if found {
		s.Take(len(s.Peek()))
	}
	return found
}

// RequireWords consumes some keywords, and fails on anything else.
func (s *Scanner) RequireWords(keywords string) {
	for keyword := range strings.FieldsSeq(keywords) {
		if !s.Keyword(keyword) {
			s.Expected("%q", keywords)
		}
	}
}

// At reports whether the next token begins with c.
func (s *Scanner) At(c byte) bool {
	text := s.Ahead()
	return len(text) > 0 && text[0] == c
}

// Accept consumes the next byte if it is c.
func (s *Scanner) Accept(c byte) bool {
	found := s.At(c)
	if found {
		s.Take(1)
	}
	return found
}

// Require consumes the next byte, and fails unless it is c.
func (s *Scanner) Require(c byte) {
	if !s.Accept(c) {
		s.Expected("%q", string(c))
	}
}

// SkipLine consumes the rest of the line of the last token, up to [MaxToken] bytes.
func (s *Scanner) SkipLine() {
	if text := s.Ahead(); s.line == s.lastLine {
		text = text[:min(len(text), MaxToken)]
		if end := bytes.IndexAny(text, "\r\n"); end >= 0 {
			text = text[:end]
		}
		s.Take(len(text))
	}
}

// EndLine fails unless what has been read since a line began is all that stands on it.
func (s *Scanner) EndLine(line int, content string) {
	if s.lastLine != line || s.SameLine() {
		s.FailAt(line, fmt.Errorf("the line must hold %s", content))
	}
}

// More reports whether a token is left.
func (s *Scanner) More() bool { return len(s.Ahead()) > 0 }

// Line returns the line of the last token consumed, counted from 1.
func (s *Scanner) Line() int { return s.lastLine }

// SameLine reports whether a token follows on the line of the last one.
func (s *Scanner) SameLine() bool { return s.More() && s.line == s.lastLine }
