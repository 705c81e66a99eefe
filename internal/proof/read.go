package proof

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
)

// Reader reads a proof from start to end, a frame at a time.
type Reader struct {
	Header Header

	from       io.Reader
	start, end int64 // of the current frame
	frame      bytes.Buffer
	merge      *Merge // the last one
}

// NewReader reads a proof's header, and no further.
func NewReader(from io.Reader) (*Reader, error) {
	line := make([]byte, len(magic+version+"\n"))
	n, err := io.ReadFull(from, line)
	line = line[:n]
	switch {
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
		return nil, err
	case n == 0:
		return nil, errors.New("it is empty")
	case !bytes.HasPrefix(line, []byte(magic)):
		return nil, fmt.Errorf("it is not a proof, which would begin with %q", magic+version)
	case err == nil && string(line) != magic+version+"\n":
		return nil, fmt.Errorf("its version begins with %q, and this program reads version %s",
			line[len(magic):], version)
	}
	r := &Reader{from: from, end: int64(n)}
	kind, body, err := r.next(maxHeader)
	if err != nil {
		return nil, err
	}
	if kind != headerFrame || len(body) < len(r.Header.Digest) {
		return nil, fmt.Errorf("byte %d: the header is missing", r.start)
	}
	r.Header.Rules = bytes.Clone(body[copy(r.Header.Digest[:], body):])
	return r, nil
}

// next reads a frame. Memory is taken as bytes arrive, not as a length promises them.
func (r *Reader) next(limit int) (kind byte, body []byte, err error) {
	r.frame.Reset()
	r.start = r.end
	if err := r.fill(5); err != nil {
		return 0, nil, err
	}
	length := int64(binary.LittleEndian.Uint32(r.frame.Bytes()[1:]))
	if length > int64(limit) {
		return 0, nil, fmt.Errorf("the frame at byte %d: %w", r.start, tooLarge(limit))
	}
	if err := r.fill(length + 4); err != nil {
		return 0, nil, err
	}
	frame, sum := r.frame.Bytes()[:5+length], r.frame.Bytes()[5+length:]
	if crc32.ChecksumIEEE(frame) != binary.LittleEndian.Uint32(sum) {
		return 0, nil, fmt.Errorf("the frame at byte %d is damaged: its checksum does not match", r.start)
	}
	return frame[0], frame[5:], nil
}

func (r *Reader) fill(count int64) error {
	n, err := io.CopyN(&r.frame, r.from, count)
	r.end += n
	if errors.Is(err, io.EOF) {
		return fmt.Errorf("it is cut short: it ends at byte %d, before the end of its trailer", r.end)
	}
	return err
}

// Blocks passes each block to visit, and returns the trailer.
func (r *Reader) Blocks(size Size, visit func(Packed) error) (Trailer, error) {
	for number := uint32(1); ; {
		kind, body, err := r.next(size.MaxBlock())
		switch {
		case err != nil:
		case kind == trailerFrame:
			return r.readTrailer(size, body)
		case kind == mergeFrame:
			err = r.readMerge(size, body)
		case kind == mergedBlockFrame && r.merge == nil:
			err = fmt.Errorf("byte %d: a merged block comes before any merge", r.start)
		case kind == blockFrame || kind == mergedBlockFrame:
			block := Packed{body: bytes.Clone(body), size: size, First: Place{Block: number, Byte: r.start, Record: 1}}
			if kind == mergedBlockFrame {
				block.Merge = r.merge
			}
			err = visit(block)
			number++
		default:
			err = fmt.Errorf("byte %d: a frame of kind %q is no block, merge or trailer", r.start, kind)
		}
		if err != nil {
			return Trailer{}, err
		}
	}
}

// readMerge keeps the last merge where the next is the same, as it is for each run of a solve.
func (r *Reader) readMerge(size Size, body []byte) error {
	c := coder{columns: [columns][]byte{shapes: body}, reading: true}
	merge := &Merge{GroupOf: make([]int32, size.Customers)}
	c.merge(merge)
	if c.size() > 0 {
		c.refuse(errors.New("something follows its last customer"))
	}
	if c.err != nil {
		return fmt.Errorf("the merge at byte %d: %w", r.start, c.err)
	}
	if r.merge == nil || !slices.Equal(merge.GroupOf, r.merge.GroupOf) {
		r.merge = merge
	}
	return nil
}

func (r *Reader) readTrailer(size Size, body []byte) (t Trailer, err error) {
	c := coder{columns: [columns][]byte{shapes: body}, reading: true, limits: size}
	c.trailer(&t)
	if c.err == nil {
		more, err := io.CopyN(io.Discard, r.from, 1)
		if more > 0 || c.size() > 0 {
			c.refuse(errors.New("something follows its plan"))
		} else if !errors.Is(err, io.EOF) {
			return t, err
		}
	}
	if c.err != nil {
		return t, fmt.Errorf("the trailer at byte %d: %w", r.start, c.err)
	}
	return t, nil
}
