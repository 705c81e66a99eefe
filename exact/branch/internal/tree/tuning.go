package tree

import "time"

// Tuning is the settings that only tests change, to make small instances take the
// paths of large ones.
type Tuning struct {
	// StackBytes is the memory of the nodes that a worker keeps for their open children.
	// Beyond it, a child is rebuilt from the root, and must find its multipliers again.
	StackBytes int
	// Slice is the least time for which the workers stay on one tree.
	Slice time.Duration
	// Head, if above 0, makes every row begin with this many entries.
	Head int32
	// Centres, if above 0, has every root screened, a map's with a sample of this size.
	Centres int
	// Divert, if set, takes every plan that is found, so that the start stays the best.
	Divert func(open []int)
	// Watch, if set, sees every bound that is established, however soon after the last.
	Watch func(bound float64)
}

// Usual returns the settings outside tests.
func Usual() Tuning { return Tuning{StackBytes: 24 << 20, Slice: 125 * time.Millisecond} }
