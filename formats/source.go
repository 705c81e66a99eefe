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
	file *unpack.File
	head []byte // the beginning of file, valid until that is read
}

func openSource(ctx context.Context, r io.Reader) (*source, error) {
	file, err := unpack.Open(ctx, r)
	if err != nil {
		return nil, err
	}
	head, err := file.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return &source{file: file, head: head}, nil
}

// text returns the content as UTF-8 without a byte-order mark.
func (s *source) text() io.Reader {
	return utf.Reader(s.file.Reader)
}

// textHead returns the beginning of the text.
func (s *source) textHead() []byte {
	head, _ := utf.Bytes(s.head) // a character cut in two does no harm
	return head
}

// longHead returns more of the text's beginning, and whether that is all of it.
func (s *source) longHead(size int) (text []byte, whole bool) {
	if len(s.head) < headSize {
		return s.textHead(), true
	}
	s.file.Reader = bufio.NewReaderSize(s.file.Reader, size)
	head, err := s.file.Peek(size) // a failed read shows later
	s.head = head[:min(len(head), headSize)]
	text, _ = utf.Bytes(head)
	return text, errors.Is(err, io.EOF)
}
