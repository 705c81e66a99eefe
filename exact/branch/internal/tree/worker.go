package tree

import (
	"math/rand/v2"
	"runtime/debug"
	"sync/atomic"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/classical"
	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/smooth"
	"uflh/internal/frontier"
	"uflh/internal/trace"
)

// task is an open subtree. Its node is built by the subtree's path, from a parent or else from the root.
type task struct {
	frontier.Subtree
	parent *snapshot // held, or nil
}

// snapshot is a node with its multipliers. Once a task holds it, it is only read.
type snapshot struct {
	node    *problem.Node
	state   ascent.State
	rest    problem.Restriction // the plans that its children share out
	holders atomic.Int32        // the last to let go may reuse its memory
}

func (sn *snapshot) bytes() int {
	if sn == nil {
		return 0
	}
	return sn.node.Bytes() + sn.state.Bytes()
}

// rowsToLengthen returns those that the dual ascent wants longer, if there is room for that.
func (sn *snapshot) rowsToLengthen() []int32 {
	if entries := sn.node.Entries(); entries > mostEntries(entries, sn.node.Classical()) {
		return nil
	}
	return sn.state.Lengthen
}

func (sn *snapshot) hold() *snapshot {
	if sn != nil {
		sn.holders.Add(1)
	}
	return sn
}

// worker is one thread's working memory.
type worker struct {
	*solve
	index int

	builder   problem.Builder
	certifier problem.Certifier
	smooth    smooth.Method
	classical classical.Method
	rowless   ascent.Rowless
	spare     []*snapshot // to build in
	children  []task
	expanded  int
	random    *rand.Rand

	recorder trace.Recorder // nil without a tracer
	leaf     trace.Leaf
}

func newWorker(s *solve, index int) *worker {
	w := &worker{solve: s, index: index, random: rand.New(rand.NewPCG(uint64(index), uint64(s.from.Nodes)))}
	w.builder.CountsBudgets, w.certifier.ForProof = s.Tracer == nil, s.Tracer != nil
	if s.Tracer != nil {
		w.recorder = s.Tracer.Recorder()
	}
	return w
}

// build returns a part of a parent as a snapshot that the caller holds, or nil where
// it has no feasible plan.
func (w *worker) build(parent *snapshot, part problem.Restriction) *snapshot {
	// Go is slow to reuse or give back blocks of this size, and would hold several nodes' worth.
	if huge := 64 << 20; parent.bytes() > huge {
		debug.FreeOSMemory()
	}
	if len(w.spare) == 0 {
		w.spare = append(w.spare, &snapshot{node: new(problem.Node)})
	}
	child := pop(&w.spare).hold()
	if !w.builder.Build(child.node, &child.state.Multipliers, part, &parent.state.Multipliers, parent.rowsToLengthen()) {
		w.release(child)
		return nil
	}
	child.state.Inherit(child.node, parent.node, &parent.state)
	return child
}

// release lets go of a hold on a snapshot.
func (w *worker) release(sn *snapshot) {
	const mostSpare = 16
	if sn == nil {
		return
	}
	holders := sn.holders.Add(-1)
	if holders == 0 && len(w.spare) < mostSpare && (4*len(w.spare)+1)*sn.bytes() <= 2*w.Tuning.StackBytes {
		w.spare = append(w.spare, sn)
	}
}

// orphan has a task let go of its parent.
func (w *worker) orphan(t *task) {
	w.release(t.parent)
	t.parent = nil
}

// shed lets the oldest tasks of a stack go of their parents where memory is short, for they
// are the largest and can best afford a new start. It spares some of the newest, unless
// even those are far too large.
func (w *worker) shed(stack []task, spared int) {
	var counted *snapshot // siblings lie side by side
	for k, held := len(stack)-1, 0; k >= 0; k-- {
		if parent := stack[k].parent; parent != counted {
			held, counted = held+parent.bytes(), parent
		}
		if held > w.Tuning.StackBytes && (k < len(stack)-spared || held > 16*w.Tuning.StackBytes) {
			w.orphan(&stack[k])
		}
	}
}
