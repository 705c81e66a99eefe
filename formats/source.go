package formats

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	headSize = 16 << 10 // bytes by which a format is told

	// A gzip may expand to gzipAllowance bytes plus gzipRatio times its own size.
	// Instances pack by 2 to 50 times; a repeated pattern by 500 to 1000.
	gzipAllowance = 4 << 20
	gzipRatio     = 200
)

// source is a file's content, unpacked.
type source struct {
	raw  *bufio.Reader
	head []byte // the beginning of raw, valid until that is read
}

func openSource(ctx context.Context, r io.Reader) (*source, error) {
	file := &meter{ctx: ctx, r: r}
	s, err := newSource(file)
	if err != nil || !bytes.HasPrefix(s.head, []byte("\x1f\x8b")) {
		return s, err
	}
	unpacked, err := gzip.NewReader(s.raw)
	if err != nil {
		return nil, gzipError(err)
	}
	return newSource(&expansion{unpacked: meter{ctx: ctx, r: unpacked}, packed: file})
}

func newSource(r io.Reader) (*source, error) {
	raw := bufio.NewReaderSize(r, headSize)
	head, err := raw.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return &source{raw: raw, head: head}, nil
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

// meter counts the bytes read, and stops when its context or its reader has ended.
type meter struct {
	ctx   context.Context
	r     io.Reader
	bytes int64
	err   error // kept, or a terminal would be asked for its end of file twice
}

func (m *meter) Read(p []byte) (n int, err error) {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	if m.err == nil {
		n, m.err = m.r.Read(p)
		m.bytes += int64(n)
	}
	return n, m.err
}

// expansion stops a gzip that grows out of all proportion.
type expansion struct {
	unpacked meter
	packed   *meter
}

func (e *expansion) Read(p []byte) (int, error) {
	if e.unpacked.bytes > gzipAllowance+gzipRatio*e.packed.bytes {
		return 0, fmt.Errorf("the gzip expands to over %d times its size, which is the limit; if you trust it, unpack it first", gzipRatio)
	}
	n, err := e.unpacked.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the gzip ends early: the file is truncated")
	}
	return fmt.Errorf("the gzip cannot be unpacked: %w", err)
}
