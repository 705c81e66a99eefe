package scan

import (
	"encoding/json"
	"fmt"
	"unicode/utf8"
)

// Quoted consumes the next token if it is a string as JSON spells them, and
// returns its value, which is valid until the next call.
func (s *Scanner) Quoted() (value []byte, ok bool) {
	text := s.Ahead()
	if len(text) == 0 || text[0] != '"' {
		return nil, false
	}
	plain := true
	for i := 1; i < min(len(text), MaxToken) && text[i] >= ' '; i++ {
		switch c := text[i]; {
		case c == '"':
			s.Take(i + 1)
			if plain {
				return text[1:i], true
			}
			return s.unquote(text[:i+1])
		case c == '\\':
			plain = false
			i++
		case c >= utf8.RuneSelf:
			r, size := utf8.DecodeRune(text[i:])
			if r == utf8.RuneError && size == 1 {
				s.FailAt(s.line, fmt.Errorf("the text %s is not UTF-8: save the file as UTF-8", Quote(text[1:i+1])))
				return nil, false
			}
			i += size - 1
		}
	}
	s.FailAt(s.line, fmt.Errorf("the text %s has no closing quote within its line and %d bytes",
		Quote(text[1:]), MaxToken))
	return nil, false
}

func (s *Scanner) unquote(token []byte) (value []byte, ok bool) {
	var text string
	s.Check(json.Unmarshal(token, &text))
	return []byte(text), s.OK()
}
