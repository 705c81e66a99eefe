package branch

// budget bounds the tree's memory, and says how often the workers turn to the queue.
type budget struct {
	// stack is the bytes of nodes that a worker keeps for their pending children, and
	// snapshots those that queued tasks keep. Beyond either, a task is stored as
	// decisions on the root, and must find its multipliers again.
	stack, snapshots int
	queue            int // bytes of queued tasks, beyond which workers finish their subtrees

	dive   int64 // the least work for which a worker stays in one subtree
	report int64 // the work between reports of the bound
}

var usualBudget = budget{stack: 256 << 20, snapshots: 24 << 20, queue: 16 << 20, dive: 1 << 26, report: 1 << 22}
