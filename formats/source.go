package formats

import (
	"context"
	"errors"
	"io"

	"uflh/formats/internal/unpack"
	"uflh/internal/utf"
)

// headSize is the number of bytes by which a format is told. Telling layouts apart takes more: all that a
// file can peek at.
const headSize = 16 << 10

// source is a file's content, unpacked.
type source struct {
	file  *unpack.File
	head  []byte // its first bytes, valid until it is read
	text  []byte // its beginning, as UTF-8
	whole bool   // it ends there
}

func openSource(ctx context.Context, r io.Reader) (*source, error) {
	file, err := unpack.Open(ctx, r)
	if err != nil {
		return nil, err
	}
	beginning, err := file.Peek(file.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	text, _ := utf.Bytes(beginning) // a character cut in two does no harm
	return &source{file: file, head: beginning[:min(len(beginning), headSize)], text: text, whole: err != nil}, nil
}

// textHead returns as much of the text as a format is told by.
func (s *source) textHead() []byte { return s.text[:min(len(s.text), headSize)] }
