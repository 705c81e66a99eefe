package proof

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// Packed is a block as it was read.
type Packed struct {
	body  []byte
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

// Records passes each of a block's records to visit, which must not keep it.
func (d *Decoder) Records(block Packed, visit func(*Record) error) error {
	place := block.First
	if err := d.inflate(block.body); err != nil {
		return fmt.Errorf("block %d at byte %d: %w", place.Block, place.Byte, err)
	}
	d.err, d.customers = nil, uint64(d.size.Customers)
	if block.Merge != nil {
		d.customers = uint64(block.Merge.Groups)
	}
	for ; d.more(); place.Record++ {
		err := d.next()
		if err == nil {
			err = visit(&d.record)
		}
		if err != nil {
			return fmt.Errorf("%v: %w", place, err)
		}
	}
	return nil
}

func (d *Decoder) inflate(body []byte) error {
	d.inflated.Reset()
	stream := flate.NewReader(bytes.NewReader(body))
	if _, err := d.inflated.ReadFrom(io.LimitReader(stream, int64(d.maxBlock)+1)); err != nil {
		return err
	}
	rest := d.inflated.Bytes()
	if len(rest) > d.maxBlock {
		return tooLarge(d.maxBlock)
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
