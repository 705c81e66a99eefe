package proof

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"slices"
)

// WriteHeader begins a proof.
func WriteHeader(w io.Writer, h Header) error {
	if _, err := io.WriteString(w, magic+version+"\n"); err != nil {
		return err
	}
	return writeFrame(w, headerFrame, slices.Concat(h.Digest[:], h.Rules))
}

// WriteTrailer ends a proof.
func WriteTrailer(w io.Writer, t Trailer) error {
	body := binary.AppendUvarint(nil, math.Float64bits(t.Claim))
	if t.HasPlan {
		body = binary.AppendUvarint(body, uint64(len(t.Open)))
		for _, site := range t.Open {
			body = binary.AppendUvarint(body, uint64(site))
		}
	}
	return writeFrame(w, trailerFrame, body)
}

// writeFrame makes one call of Write.
func writeFrame(w io.Writer, kind byte, body []byte) error {
	if len(body) > maxFrame {
		return tooLarge(maxFrame)
	}
	frame := append(make([]byte, 0, len(body)+9), kind)
	frame = append(binary.LittleEndian.AppendUint32(frame, uint32(len(body))), body...)
	_, err := w.Write(binary.LittleEndian.AppendUint32(frame, crc32.ChecksumIEEE(frame)))
	return err
}

// Block gathers records. The zero value is empty.
type Block struct {
	columns  [columns][]byte
	packed   bytes.Buffer
	deflater *flate.Writer
}

func (b *Block) put(column int, x uint64) {
	b.columns[column] = binary.AppendUvarint(b.columns[column], x)
}

func (b *Block) putSigned(column int, x int64) {
	b.columns[column] = binary.AppendVarint(b.columns[column], x)
}

// Add appends a record.
func (b *Block) Add(r *Record) {
	kind := r.kind()
	if b.put(shapes, kind); kind == coreRecord {
		b.put(shapes, math.Float64bits(r.Cutoff))
	} else if !r.Core {
		b.put(shapes, uint64(r.Tree))
		b.addBranches(r.Path)
	}
	if kind >= fixingRecord {
		b.addBranches(r.Implied)
	}
	b.putSigned(shapes, int64(r.Exponent))
	b.putSigned(values, r.Rho)
	b.put(shapes, uint64(len(r.Rows)))
	next := int32(0)
	for k := range r.Rows {
		row := &r.Rows[k]
		b.put(shapes, uint64(row.Customer-next))
		b.putSigned(values, row.Value)
		if kind >= pricingRecord {
			b.put(amounts, uint64(row.Reach))
		}
		if next = row.Customer + 1; kind != coreRecord {
			b.addCreditsAndCuts(row)
		}
	}
}

func (b *Block) addBranches(branches []Branch) {
	b.put(shapes, uint64(len(branches)))
	for _, branch := range branches {
		b.put(paths, uint64(branch))
	}
}

func (b *Block) addCreditsAndCuts(row *Row) {
	b.put(shapes, uint64(len(row.Credits)))
	for _, credit := range row.Credits {
		b.put(names, uint64(credit.Site))
		b.put(amounts, uint64(credit.Amount))
	}
	b.put(shapes, uint64(len(row.Cuts)))
	for _, cut := range row.Cuts {
		b.put(names, uint64(cut.Chooser))
		b.put(amounts, uint64(cut.Mu))
		b.put(shapes, uint64(len(cut.Corners)))
		for _, site := range cut.Corners {
			b.put(names, uint64(site))
		}
	}
}

// Size returns the bytes gathered, before compression.
func (b *Block) Size() (size int) {
	for _, column := range b.columns {
		size += len(column)
	}
	return size
}

// Flush writes the block, unless it is empty, in one call of Write, and empties it.
func (b *Block) Flush(w io.Writer) error {
	const worthPacking = 1 << 12 // to set up a deflater takes longer than a small solve
	size := b.Size() + 4*columns
	b.packed.Reset()
	switch {
	case b.Size() == 0:
		return nil
	case size < worthPacking:
		b.packed.Write([]byte{1, byte(size), byte(size >> 8), ^byte(size), ^byte(size >> 8)}) // DEFLATE's last block, stored
		b.drain(&b.packed, func() error { return nil })
	default:
		if b.deflater == nil {
			b.deflater, _ = flate.NewWriter(nil, flate.BestSpeed) // only a bad level fails
		}
		b.deflater.Reset(&b.packed)
		b.drain(b.deflater, b.deflater.Flush) // a flush gives the next column a code of its own
		_ = b.deflater.Close()
	}
	if size > maxFrame {
		return tooLarge(maxFrame)
	}
	return writeFrame(w, blockFrame, b.packed.Bytes())
}

// drain moves the columns to a writer in memory, which cannot fail.
func (b *Block) drain(to io.Writer, afterEach func() error) {
	for k, column := range b.columns {
		_, _ = to.Write(binary.LittleEndian.AppendUint32(nil, uint32(len(column))))
		_, _ = to.Write(column)
		_ = afterEach()
		b.columns[k] = column[:0]
	}
}
