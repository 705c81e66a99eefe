package check

// Blocks are checked side by side, with the outcome of checking them in order. Each worker assumes the
// cores that are known when it begins. If another has come by its turn to report, its block is checked again.

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"uflh/internal/proof"
)

// Each worker has memory of its own. A block that is larger than usual waits for its turn, so that
// only one at a time needs room for such a block.
const (
	mostAtOnce = 16
	usualBlock = 4 << 20
)

// worker checks one block at a time.
type worker struct {
	*checker
	decoder proof.Decoder
	done    chan error

	block    proof.Packed
	assumed  *core // when it began
	atRoot   bool  // its block has a core or a list-free record, so that cores may well follow
	findings []finding
	branches []proof.Branch // of all the findings
}

func (p *problem) newWorker() *worker {
	return &worker{checker: p.newChecker(), done: make(chan error, 1)}
}

// begin starts on a block of at most so many bytes.
func (w *worker) begin(block proof.Packed, most int, groups *lists, known *core) {
	w.block, w.assumed, w.atRoot = block, known, false
	w.findings, w.branches = w.findings[:0], w.branches[:0]
	w.assume(groups, known)
	go func() { w.done <- w.decoder.Records(block, most, w.visit) }()
}

func (w *worker) visit(r *proof.Record) error {
	bound, err := w.bound(r)
	if err == nil && r.Core {
		err = w.learn(r, bound)
	}
	w.atRoot = w.atRoot || r.Core || r.ListFree
	w.branches = append(append(w.branches, r.Path...), r.Implied...)
	found := finding{min(bound, w.cutoff), r.Tree, int32(len(r.Path)), int32(len(r.Implied)), r.Core}
	w.findings = append(w.findings, found)
	return cmp.Or(w.ctx.Err(), err)
}

// team gives out the blocks, and adds their findings to the trees. A refusal stops the whole check.
type team struct {
	*problem
	trees  *forest
	known  *core                   // from the blocks that have been collected
	busy   []*worker               // the oldest first
	spare  int                     // how many more than one may be busy
	merged map[*proof.Merge]*lists // of the last merge alone
}

// readBlocks returns once all its workers have ended.
func (t *team) readBlocks(r *proof.Reader) (proof.Trailer, error) {
	trailer, err := r.Blocks(t.size, t.assign)
	for len(t.busy) > 0 {
		t.collect()
	}
	return trailer, cmp.Or(t.ctx.Err(), err)
}

// assign gives a block to a new worker, or to the oldest once that is done.
func (t *team) assign(block proof.Packed) (err error) {
	groups := t.merged[block.Merge]
	if groups == nil && block.Merge != nil {
		groups, err = t.mergeLists(block.Merge)
		if err != nil {
			return fmt.Errorf("the merge before byte %d: %w", block.First.Byte, err)
		}
		t.merged = map[*proof.Merge]*lists{block.Merge: groups}
	}
	var w *worker
	for len(t.busy) > t.spare {
		w = t.collect()
	}
	if w == nil {
		w = t.newWorker()
	}
	t.busy = append(t.busy, w)
	w.begin(block, usualBlock, groups, t.known)
	return t.ctx.Err()
}

// collect waits for the oldest worker, takes over what it has found, and returns it.
//
// Blocks go one at a time at first, and while cores come. One that was begun before a core would have to
// be checked again, and would read the long lists that the core spares it.
func (t *team) collect() (oldest *worker) {
	oldest, t.busy = t.busy[0], t.busy[1:]
	w, err := oldest, <-oldest.done
	if t.ctx.Err() == nil && (errors.Is(err, proof.ErrTooLarge) || w.assumed != t.known) {
		w = t.newWorker() // whose memory is not kept
		w.begin(oldest.block, t.size.MaxBlock(), oldest.groups, t.known)
		err = <-w.done
	}
	if err == nil {
		err = t.trees.addAll(w.findings, w.branches, w.block.First)
	}
	if err != nil {
		t.stop(err)
	}
	t.known, t.spare = w.core, min(2*runtime.GOMAXPROCS(0), mostAtOnce)-1
	if w.atRoot {
		t.spare = 0
	}
	return oldest
}
