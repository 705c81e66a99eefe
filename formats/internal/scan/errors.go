package scan

import (
	"fmt"
	"strconv"
)

// Err returns the first error, which names its line.
func (s *Scanner) Err() error { return s.err }

// OK reports whether there has been no error.
func (s *Scanner) OK() bool { return s.err == nil }

// FailAt records an error on a line, unless it is nil or not the first.
func (s *Scanner) FailAt(line int, err error) {
	if err != nil && s.err == nil {
		s.err = fmt.Errorf("line %d: %w", line, err)
		s.r, s.buf, s.pos = nil, s.buf[:0], 0
	}
}

// Check records an error, if there is one, on the line of the last token consumed.
func (s *Scanner) Check(err error) { s.FailAt(s.lastLine, err) }

// Failf records an error on the line of the last token consumed.
func (s *Scanner) Failf(format string, args ...any) { s.Check(fmt.Errorf(format, args...)) }

// Expected records that the next token is not what the format describes.
func (s *Scanner) Expected(format string, args ...any) { s.expected(fmt.Sprintf(format, args...), nil) }

// ExpectedNumber is [Scanner.Expected] where a number was wanted: it says why the token is none.
func (s *Scanner) ExpectedNumber(format string, args ...any) {
	s.expected(fmt.Sprintf(format, args...), whyNoNumber)
}

func (s *Scanner) expected(what string, explain func(token []byte) string) {
	token := s.Peek()
	if len(token) == 0 {
		s.Failf("the file ends early: expected %s", what)
		return
	}
	found := Quote(token)
	if string(token) == `"` {
		found = "text in quotes"
	}
	if explain != nil {
		found += ", which is " + explain(token)
	}
	s.FailAt(s.line, fmt.Errorf("expected %s, but found %s", what, found))
}

// Quote quotes the beginning of a token for a message.
func Quote(token []byte) string {
	const shown = 40
	if len(token) > shown {
		return strconv.Quote(string(token[:shown])) + "…"
	}
	return strconv.Quote(string(token))
}
