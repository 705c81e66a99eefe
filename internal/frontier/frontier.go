// Package frontier is the open work of a solve: what the engine's queue holds, a
// checkpoint saves, and the parts of a split share out.
package frontier

import (
	"math"
	"time"

	"uflh/internal/trace"
)

// Subtree is the plans that follow a path from the root.
type Subtree struct {
	Path  []trace.Branch
	Bound float64 // on those of its plans that are cheaper than the best
}

// Opened returns the number of sites that the path opens.
func (s Subtree) Opened() (count int) {
	for _, branch := range s.Path {
		if branch.Open {
			count++
		}
	}
	return count
}

// Frontier is a solve at rest. Every plan cheaper than Plan is in an open subtree, or
// costs Pruned or more.
type Frontier struct {
	Open   []Subtree
	Pruned float64
	Bound  float64 // on every plan cheaper than Plan, from the root and the passes
	Plan   []int   // nil where there is none

	Nodes     int64
	Work      time.Duration // spent on the full tree, added up over the threads
	Remaining time.Duration // estimated work on the open subtrees; 0 where unknown
	Passes    []Pass
	NextTree  int // the number in a proof of the next tree other than the full one, which is 0
}

// Pass is a tree that was finished against a cutoff below the best plan's cost.
type Pass struct {
	Cutoff float64       `json:"cutoff"`
	Work   time.Duration `json:"work"`
}

// Whole returns the frontier of a solve that has not begun.
func Whole() *Frontier {
	return &Frontier{Open: []Subtree{{Bound: math.Inf(-1)}}, Pruned: math.Inf(1), Bound: math.Inf(-1), NextTree: 1}
}

// Task says what the engine is to do with a frontier.
type Task int

// The tasks.
const (
	Finish Task = iota // explore all that is open, which is all that is left of the solve
	Part               // explore all that is open, while others see to the rest
	Split              // branch until Keeper.Subtrees are open, and stop
	Judge              // do no work, but say what the frontier shows
)

// Keeper holds a solve's frontier between runs.
type Keeper struct {
	Task     Task
	From     *Frontier // nil to begin
	Subtrees int       // for Split

	// Save, if set, is called at intervals and at the end, while no thread works and
	// after the recorders have been flushed. An error ends the solve.
	Save  func(*Frontier) error
	Every time.Duration

	// Exchange, if set, is called now and then with the best plan or nil, and returns
	// one that others have found, or nil.
	Exchange func(best []int) []int
}
