package formats

import (
	"bufio"
	"context"
	"errors"
	"io"

	"uflh/formats/internal/unpack"
	"uflh/internal/utf"
)

// headSize is the number of bytes by which a format is told.
const headSize = unpack.BufferSize

// source is a file's content, unpacked.
type source struct {
	file *counter
	raw  *bufio.Reader
	head []byte // the beginning of raw, valid until that is read
}

func openSource(ctx context.Context, r io.Reader) (*source, error) {
	file := &counter{r: r}
	raw, err := unpack.Reader(ctx, file)
	if err != nil {
		return nil, err
	}
	head, err := raw.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return &source{file: file, raw: raw, head: head}, nil
}

// counter counts the bytes read.
type counter struct {
	r     io.Reader
	bytes int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.bytes += int64(n)
	return n, err
}

// text returns the content as UTF-8 without a byte-order mark.
func (s *source) text() io.Reader {
	text, _ := utf.Reader(s.raw)
	return text
}

// textHead returns the beginning of the text.
func (s *source) textHead() []byte {
	head, _ := utf.Bytes(s.head) // a character cut in two does no harm
	return head
}
