package proof

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// Block gathers records. The zero value is empty.
type Block struct {
	Merged bool // the customers of its records are groups
	coder
}

// Add appends a record.
func (b *Block) Add(r *Record) { b.record(r) }

// Size returns the bytes gathered, before compression.
func (b *Block) Size() int { return b.size() }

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

// Packed is a block as it was read.
type Packed struct {
	body  []byte
	size  Size // of its instance
	First Place
	Merge *Merge // nil where its customers are the instance's own
}

// Place is where a record lies. Blocks and records count from 1.
type Place struct {
	Block, Record uint32
	Byte          int64 // at which the block begins
}

func (p Place) String() string {
	return fmt.Sprintf("record %d of block %d at byte %d", p.Record, p.Block, p.Byte)
}

// Decoder takes the records out of blocks, and uses its memory again for each.
type Decoder struct {
	coder
	inflated bytes.Buffer
}

// Records passes each of a block's records to visit, which must not keep it. They name only sites, customers
// and rules that there are. A block that inflates to more than most bytes, or its limit, is [ErrTooLarge].
func (d *Decoder) Records(block Packed, most int, visit func(*Record) error) error {
	place := block.First
	d.coder = coder{reading: true, limits: block.size, pools: d.pools}
	if err := d.inflate(block.body, min(most, block.size.MaxBlock())); err != nil {
		return fmt.Errorf("block %d at byte %d: %w", place.Block, place.Byte, err)
	}
	if block.Merge != nil {
		d.limits.Customers = block.Merge.Groups
	}
	for r := new(Record); d.size() > 0; place.Record++ {
		*r = Record{}
		d.record(r)
		if d.err == nil {
			d.err = visit(r)
		}
		if d.err != nil {
			return fmt.Errorf("%v: %w", place, d.err)
		}
	}
	return nil
}

func (d *Decoder) inflate(body []byte, most int) error {
	d.inflated.Reset()
	stream := flate.NewReader(bytes.NewReader(body))
	if _, err := d.inflated.ReadFrom(io.LimitReader(stream, int64(most)+1)); err != nil {
		return err
	}
	rest := d.inflated.Bytes()
	if len(rest) > most {
		return tooLarge(most)
	}
	for k := range d.columns {
		if len(rest) < 4 || int64(binary.LittleEndian.Uint32(rest)) > int64(len(rest)-4) {
			return fmt.Errorf("column %d does not fit in it", k+1)
		}
		end := 4 + int(binary.LittleEndian.Uint32(rest))
		d.columns[k], rest = rest[4:end], rest[end:]
	}
	if len(rest) > 0 {
		return errors.New("something follows its last column")
	}
	return nil
}
