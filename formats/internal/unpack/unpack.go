// Package unpack reads files that may be gzipped.
package unpack

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
)

// BufferSize is enough of a [File] to tell its kind. It can peek eight times as far.
const BufferSize = 16 << 10

// A gzip may expand to gzipAllowance bytes plus gzipRatio times its own size.
// Instances pack by 2 to 50 times; a repeated pattern by 150 to 1000.
const (
	gzipAllowance = 4 << 20
	gzipRatio     = 100
)

// File is a file's content, unpacked.
type File struct {
	*bufio.Reader
	packed  *meter
	records int64
}

// Open returns the content of r, unpacked if it is a gzip. Reading fails once ctx
// has ended, the memory is nearly full, or a gzip has grown out of all proportion.
// A *File stays as it is.
func Open(ctx context.Context, r io.Reader) (*File, error) {
	if opened, ok := r.(*File); ok {
		return opened, nil
	}
	packed := &meter{ctx: ctx, r: r, size: sizeOf(r)}
	packed.packed = packed
	file := &File{Reader: bufio.NewReaderSize(packed, 8*BufferSize), packed: packed}
	if magic, _ := file.Peek(2); string(magic) != "\x1f\x8b" {
		return file, nil // the meter repeats any error
	}
	unpacked, err := gzip.NewReader(file.Reader)
	if err != nil {
		return nil, gzipError(err)
	}
	file.Reader = bufio.NewReaderSize(&meter{ctx: ctx, r: unpacked, packed: packed}, 8*BufferSize)
	return file, nil
}

// Admit counts customers, terms or rows that are about to be kept. Each takes some
// fifty times the memory of its shortest text, so the limit on a gzip's bytes
// alone would let a few kilobytes fill the memory. No plain file comes near this.
func (f *File) Admit(records int) error {
	const allowance, perByte = 200_000, 4
	f.records += int64(records)
	if f.records > allowance+perByte*f.packed.bytes {
		return fmt.Errorf("the gzip expands to over %d customers, terms or rows for each of its bytes, "+
			"which is the limit; if you trust it, unpack it first", perByte)
	}
	return nil
}

// meter counts the bytes read, and stops when its context or its reader has ended, or at a limit.
type meter struct {
	ctx    context.Context
	r      io.Reader
	bytes  int64
	size   int64  // of all there is to read; 0 where that is not known
	packed *meter // that of the file itself, which may be this one
	err    error  // kept, or a terminal would be asked for its end of file twice
}

func (m *meter) Read(p []byte) (n int, err error) {
	if m.err != nil {
		return 0, m.err
	}
	n, m.err = m.r.Read(p)
	m.bytes += int64(n)
	switch {
	case m.err != nil && m != m.packed && !errors.Is(m.err, io.EOF):
		m.err = gzipError(m.err)
	case m.bytes > gzipAllowance+gzipRatio*m.packed.bytes:
		m.err = fmt.Errorf("the gzip expands to over %d times its size, which is the limit; if you trust it, "+
			"unpack it first", gzipRatio)
	case m.err == nil && m.bytes%checkEvery < int64(n):
		m.err = m.packed.checkRoom()
	}
	m.err = cmp.Or(m.err, m.ctx.Err())
	return n, m.err
}

func gzipError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the gzip ends early: the file is truncated")
	}
	return fmt.Errorf("the gzip cannot be unpacked: %w", err)
}
