package xlsx

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// part is an XML file in a workbook. Reading it takes bounded memory, however
// long its texts and however deep its tags.
type part struct {
	ctx     context.Context
	r       io.Reader
	fault   error // that keeps it from being read
	decoder *xml.Decoder
	pending int // bytes read since the last token
	depth   int
}

var errLongText = fmt.Errorf("a text or tag is longer than %d MB", maxTokenBytes>>20)

func (p *part) Read(buffer []byte) (int, error) {
	if p.pending > maxTokenBytes {
		return 0, errLongText
	}
	if err := cmp.Or(p.fault, p.ctx.Err()); err != nil {
		return 0, err
	}
	n, err := p.r.Read(buffer)
	p.pending += n
	return n, err
}

// token returns the next token, and io.EOF only where every tag has closed.
func (p *part) token() (xml.Token, error) {
	p.pending = 0
	token, err := p.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		p.depth++
		if p.depth > 100 {
			return nil, errors.New("the workbook is damaged: its tags nest too deeply")
		}
	case xml.EndElement:
		p.depth--
	}
	if errors.Is(err, io.EOF) && p.depth != 0 {
		return nil, errors.New("the workbook is cut short")
	}
	return token, err
}

// content is what a cell or a shared text holds.
type content struct {
	text            string
	formula, stored bool // it has a formula; it has a value, if only an empty one
}

// content reads to the end of the cell or shared text that has just opened.
func (p *part) content() (c content, err error) {
	var inside string
	var phonetic, inline bool
	var value []byte
	for outer := p.depth - 1; p.depth > outer; {
		token, err := p.token()
		switch token := token.(type) {
		case xml.StartElement:
			inside = token.Name.Local
			phonetic, c.formula, c.stored = phonetic || inside == "rPh", c.formula || inside == "f", c.stored ||
				inside == "v" || inside == "is"
		case xml.EndElement:
			inside, phonetic = "", phonetic && token.Name.Local != "rPh"
		case xml.CharData:
			if inside == "t" && !inline { // an inline text replaces a value
				value, inline = value[:0], true
			}
			if (inside == "v" && !inline || inside == "t") && !phonetic {
				value = append(value, token...)
			}
		}
		if err != nil {
			return c, err
		} else if len(value) > maxTokenBytes {
			return c, errLongText
		}
	}
	c.text = unescape(string(value))
	return c, nil
}

var escapes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_x[[:xdigit:]]{4}_`) })

// unescape undoes the _x000D_ by which a workbook spells what XML cannot.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes().ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(strings.Trim(escape, "_x"), 16, 16)
		return string(rune(code))
	})
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(value string) bool { return value == "1" || value == "true" }
