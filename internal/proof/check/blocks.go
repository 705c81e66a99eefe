package check

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"uflh/internal/proof"
)

// Blocks are checked side by side, each in memory of its own. One that is larger than
// usual waits for its turn, so that only one worker needs room for such a block.
const (
	mostAtOnce = 16
	usualBlock = 4 << 20
)

// worker checks one block at a time.
type worker struct {
	*checker
	decoder  proof.Decoder
	maxBlock int
	done     chan error

	block    proof.Packed
	assumed  *core // when it began
	atRoot   bool  // its block has a core or a list-free record, so that cores may well follow
	findings []finding
	branches []proof.Branch // of all the findings: each one's path, then its implied branches
}

// finding is a record's bound, and what the trees need to know of it.
type finding struct {
	bound          float64
	tree           int
	depth, implied int32
	core           bool
}

func (p *problem) newWorker(maxBlock int) *worker {
	return &worker{checker: p.newChecker(), maxBlock: maxBlock, done: make(chan error, 1)}
}

func (w *worker) begin(block proof.Packed, groups *lists, known *core) {
	w.block, w.assumed, w.atRoot = block, known, false
	w.assume(groups, known)
	w.findings, w.branches = w.findings[:0], w.branches[:0]
	go func() { w.done <- w.decoder.Records(block, w.maxBlock, w.visit) }()
}

func (w *worker) visit(r *proof.Record) error {
	bound, err := w.bound(r)
	if err == nil && r.Core {
		err = w.learn(r, bound)
	}
	w.atRoot = w.atRoot || r.Core || r.ListFree
	depth, implied := int32(len(r.Path)), int32(len(r.Implied))
	w.findings = append(w.findings, finding{min(bound, w.cutoff), r.Tree, depth, implied, r.Core})
	w.branches = append(append(w.branches, r.Path...), r.Implied...)
	return cmp.Or(w.ctx.Err(), err)
}

// report adds the findings to the trees.
func (w *worker) report(trees *forest) error {
	rest, place := w.branches, w.block.First
	for _, f := range w.findings {
		r := proof.Record{Core: f.core, Tree: f.tree, Path: rest[:f.depth], Implied: rest[f.depth:][:f.implied]}
		if err := trees.add(&r, weakest{f.bound, place}); err != nil {
			return fmt.Errorf("%v: %w", place, err)
		}
		rest = rest[f.depth+f.implied:]
		place.Record++
	}
	return nil
}

// team checks blocks side by side, with the outcome of checking them in order.
type team struct {
	*checker // knows the cores of the blocks that have been collected
	trees    *forest
	busy     []*worker // the oldest first
	spare    int       // how many more than one may be busy
	roomy    *worker   // for blocks of any size; nil until one is needed

	merge  *proof.Merge // of the last merged block
	merged *lists       // of that merge
}

// readBlocks adds every record's bound to the trees.
func (t *team) readBlocks(r *proof.Reader) (proof.Trailer, error) {
	var refusal error
	trailer, err := r.Blocks(t.size, func(block proof.Packed) error {
		refusal = t.assign(block)
		return refusal
	})
	for _, w := range t.busy {
		if refusal == nil {
			refusal = t.collect(w)
		} else {
			refusal = cmp.Or(refusal, <-w.done) // only to wait for it
		}
	}
	return trailer, cmp.Or(refusal, err)
}

// assign gives a block to a new worker, or to the oldest once that is done.
//
// Blocks go one at a time at first, and while cores come. One that was begun before a core would have to
// be checked again, and would read the long lists that the core spares it.
func (t *team) assign(block proof.Packed) error {
	groups, err := t.groupsOf(block)
	if err != nil {
		return err
	}
	var w *worker
	for len(t.busy) > t.spare {
		w, t.busy = t.busy[0], t.busy[1:]
		if err := t.collect(w); err != nil {
			return err
		}
	}
	if w == nil {
		w = t.newWorker(usualBlock)
	}
	t.busy = append(t.busy, w)
	w.begin(block, groups, t.core)
	return nil
}

// groupsOf returns the lists of a block's merge, or nil where it has none.
func (t *team) groupsOf(block proof.Packed) (*lists, error) {
	if block.Merge == nil {
		return nil, nil
	}
	if block.Merge != t.merge {
		groups, err := t.mergeLists(block.Merge)
		if err != nil {
			return nil, fmt.Errorf("the merge before byte %d: %w", block.First.Byte, err)
		}
		t.merge, t.merged = block.Merge, groups
	}
	return t.merged, nil
}

// collect waits for a worker, and takes over what it has found. Its block is checked again
// where it was too large for the worker, or a core has come since it began.
func (t *team) collect(w *worker) error {
	err, block, groups := <-w.done, w.block, w.groups
	tooLarge := errors.Is(err, proof.ErrTooLarge)
	if tooLarge {
		if t.roomy == nil {
			t.roomy = t.newWorker(t.size.MaxBlock())
		}
		w = t.roomy
	}
	if tooLarge || w.assumed != t.core {
		w.begin(block, groups, t.core)
		err = <-w.done
	}
	if err != nil {
		return err
	}
	t.assume(nil, w.core)
	t.spare = min(2*t.spare+1, 2*runtime.GOMAXPROCS(0)-1, mostAtOnce-1)
	if w.atRoot {
		t.spare = 0
	}
	return w.report(t.trees)
}
