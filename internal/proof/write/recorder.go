package write

import (
	"bytes"

	"uflh/internal/proof"
	"uflh/internal/trace"
)

// blockSize is the size, before compression, from which a block is passed on.
const blockSize = 1 << 18

// recorder gathers one goroutine's records.
type recorder struct {
	blocks  *Blocks
	rounder rounder
	block   proof.Block
	packed  bytes.Buffer
}

func (r *recorder) Leaf(leaf *trace.Leaf) {
	r.block.Add(r.rounder.round(leaf, false))
	if r.block.Size() >= blockSize {
		_ = r.Flush() // the next flush returns the error again
	}
}

func (r *recorder) Core(root *trace.Leaf) {
	r.block.Add(r.rounder.round(root, true))
	_ = r.Flush() // as in Leaf
}

func (r *recorder) Flush() error {
	r.packed.Reset()
	err := r.block.Flush(&r.packed)
	return r.blocks.write(r.packed.Bytes(), err)
}
