package proof

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"math/bits"
	"slices"
)

// WriteHeader begins a proof.
func WriteHeader(w io.Writer, h Header) error {
	if _, err := io.WriteString(w, magic+version+"\n"); err != nil {
		return err
	}
	return writeFrame(w, headerFrame, slices.Concat(h.Digest[:], h.Rules))
}

// WriteMerge names the groups of the merged blocks that follow.
func WriteMerge(w io.Writer, groupOf []int32) error {
	var body []byte
	for _, group := range groupOf {
		body = binary.AppendUvarint(body, uint64(group))
	}
	return writeFrame(w, mergeFrame, body)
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
	Merged bool // the customers of its records are groups

	columns [columns][]byte
}

func (b *Block) put(column int, x uint64) {
	b.columns[column] = binary.AppendUvarint(b.columns[column], x)
}

func (b *Block) putSigned(column int, x int64) {
	b.columns[column] = binary.AppendVarint(b.columns[column], x)
}

// Add appends a record.
func (b *Block) Add(r *Record) {
	kind, extras := r.kind(), uint64(0)
	if len(r.Prices) > 0 {
		extras += withPrices
	}
	if r.UsesClosure() || slices.ContainsFunc(r.Rows, func(row Row) bool { return len(row.GroupCuts) > 0 }) {
		extras += withRuleCuts
	}
	if r.ListFree {
		extras += listFree
	}
	b.put(shapes, kind+extras)
	if extras&withPrices != 0 {
		b.addPrices(r.Prices)
	}
	if !r.Core {
		b.put(shapes, uint64(r.Tree))
		putAll(b, paths, r.Path)
	}
	switch kind {
	case emptyLeaf:
		return
	case cutoffCore, enumeratedLeaf:
		b.put(shapes, math.Float64bits(r.Cutoff))
	case implyingLeaf, reachingLeaf, implyingCore:
		putAll(b, paths, r.Implied)
	}
	b.putSigned(shapes, int64(r.Exponent))
	if kind != enumeratedLeaf {
		b.putSigned(values, r.Rho)
		b.addRows(r, kind)
	}
	if extras&withRuleCuts != 0 {
		b.addRuleCuts(r)
	}
}

// putAll writes how many numbers there are, and then those in their column.
func putAll[T Branch | int32](b *Block, column int, numbers []T) {
	b.put(shapes, uint64(len(numbers)))
	for _, x := range numbers {
		b.put(column, uint64(x))
	}
}

// addPrices writes each as an odd number times a power of two.
func (b *Block) addPrices(prices []Price) {
	b.put(shapes, uint64(len(prices)))
	next := 0
	for _, price := range prices {
		fraction, exponent := math.Frexp(price.Value)
		mantissa := int64(fraction * (1 << 53))
		zeros := bits.TrailingZeros64(uint64(mantissa))
		b.put(names, uint64(price.Rule-next))
		b.putSigned(values, mantissa>>zeros)
		b.putSigned(shapes, int64(exponent-53+zeros))
		next = price.Rule + 1
	}
}

func (b *Block) addRows(r *Record, kind uint64) {
	b.put(shapes, uint64(len(r.Rows)))
	next := int32(0)
	for k := range r.Rows {
		row := &r.Rows[k]
		b.put(shapes, uint64(row.Customer-next))
		b.putSigned(values, row.Value)
		next = row.Customer + 1
		if kind == cutoffCore || r.ListFree {
			continue
		}
		if kind == reachingLeaf || kind == implyingCore {
			b.put(amounts, uint64(row.Reach))
		}
		b.put(shapes, uint64(len(row.Credits)))
		for _, credit := range row.Credits {
			b.put(names, uint64(credit.Site))
			b.put(amounts, uint64(credit.Amount))
		}
		b.put(shapes, uint64(len(row.Cuts)))
		for _, cut := range row.Cuts {
			b.put(names, uint64(cut.Chooser))
			b.put(amounts, uint64(cut.Mu))
			putAll(b, names, cut.Corners)
		}
	}
}

func (b *Block) addRuleCuts(r *Record) {
	for k := range r.Rows {
		b.put(shapes, uint64(r.Rows[k].Probe))
		b.put(shapes, uint64(len(r.Rows[k].GroupCuts)))
		for _, cut := range r.Rows[k].GroupCuts {
			b.put(names, uint64(cut.Rule))
			b.put(names, uint64(cut.Last))
			b.put(amounts, uint64(cut.Mu))
		}
	}
	b.put(shapes, uint64(len(r.LoadCuts)))
	for _, cut := range r.LoadCuts {
		b.put(names, uint64(cut.Site))
		b.put(shapes, uint64(cut.Most))
		b.put(amounts, uint64(cut.Mu))
		putAll(b, names, cut.Customers)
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
	if size := b.Size(); size == 0 {
		return nil
	} else if size+4*columns > maxFrame {
		return tooLarge(maxFrame)
	}
	var packed bytes.Buffer
	deflater, _ := flate.NewWriter(&packed, flate.BestSpeed) // only a bad level fails, and writing to memory cannot
	for k, column := range b.columns {
		_, _ = deflater.Write(binary.LittleEndian.AppendUint32(nil, uint32(len(column))))
		_, _ = deflater.Write(column)
		_ = deflater.Flush() // gives the next column a code of its own
		b.columns[k] = column[:0]
	}
	_ = deflater.Close()
	if b.Merged {
		return writeFrame(w, mergedBlockFrame, packed.Bytes())
	}
	return writeFrame(w, blockFrame, packed.Bytes())
}
