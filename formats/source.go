package formats

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"uflh/formats/internal/unpack"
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
func (s *source) text() io.Reader { return decoded(s.raw, s.head) }

// textHead returns the beginning of the text.
func (s *source) textHead() []byte {
	head, _ := io.ReadAll(decoded(bytes.NewReader(s.head), s.head)) // a character cut in two does no harm
	return head
}

func decoded(r io.Reader, head []byte) io.Reader {
	const utf8Mark = "\xef\xbb\xbf"
	var order unicode.Endianness
	switch {
	case bytes.HasPrefix(head, []byte(utf8Mark)):
		_, _ = io.CopyN(io.Discard, r, int64(len(utf8Mark))) // they are buffered
		return r
	case len(head) < 2:
		return r
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0:
		order = unicode.LittleEndian
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0:
		order = unicode.BigEndian
	default:
		return r
	}
	return transform.NewReader(r, unicode.UTF16(order, unicode.UseBOM).NewDecoder())
}
