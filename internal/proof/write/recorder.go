package write

import (
	"bytes"
	"sync"

	"uflh/internal/proof"
	"uflh/internal/trace"
)

// blockSize is the size, before compression, from which a block is passed on.
const blockSize = 1 << 18

// recorder gathers one goroutine's records.
type recorder struct {
	blocks  *Blocks
	rounder rounder

	mu     sync.Mutex // against [Blocks.Close]
	block  proof.Block
	packed bytes.Buffer
}

func (r *recorder) Leaf(leaf *trace.Leaf) {
	if r.add(r.rounder.leaf(leaf)) >= blockSize {
		_ = r.Flush() // the error stays in the blocks
	}
}

func (r *recorder) Core(root *trace.Leaf) {
	r.add(r.rounder.core(root))
	_ = r.Flush() // the error stays in the blocks
}

func (r *recorder) add(record *proof.Record) (size int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.block.Add(record)
	return r.block.Size()
}

func (r *recorder) Flush() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.packed.Reset()
	err := r.block.Flush(&r.packed)
	return r.blocks.write(r.packed.Bytes(), err)
}
