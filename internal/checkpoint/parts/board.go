package parts

import (
	"fmt"
	"math"
	"os"
	"slices"

	"uflh/internal/checkpoint/internal/stored"
)

// board is how the parts share plans. A plan's file is named so that the cheapest sorts
// first. Sharing only saves work, for a part's state holds the plan that it relied on.
// So a file that cannot be written or read is passed over.
type board struct {
	*Folder
	known []int  // the best plan that this run has
	name  string // of that plan
}

type planFile struct {
	Plan []int `json:"plan"`
}

func (f *Folder) board() *board {
	known, cost := stored.Cheapest(f.in, f.Base.Plan)
	return &board{f, known, nameOf(cost)}
}

// nameOf returns sixteen digits that sort as the costs do.
func nameOf(cost float64) string {
	bits := math.Float64bits(cost)
	if math.Signbit(cost) {
		return fmt.Sprintf("%016x", ^bits)
	}
	return fmt.Sprintf("%016x", bits|1<<63)
}

// adopt keeps a plan if it is feasible and the best so far, and reports whether it did.
func (b *board) adopt(open []int) bool {
	if b.known != nil && slices.Equal(open, b.known) {
		return false
	}
	_, cost := stored.Cheapest(b.in, open)
	if nameOf(cost) >= b.name {
		return false
	}
	b.known, b.name = open, nameOf(cost)
	return true
}

// post shows a plan to the others, if it is better than those that this run has seen.
func (b *board) post(open []int) {
	if b.adopt(open) {
		_ = os.MkdirAll(b.path(plansFolder), 0o777)
		_ = stored.Write(b.path(plansFolder, b.name), "plan", b.digest, planFile{open})
	}
}

// better returns the cheapest plan on the board, or nil where this run has seen one as good.
func (b *board) better() []int {
	entries, _ := os.ReadDir(b.path(plansFolder))
	for k := 0; k < len(entries) && entries[k].Name() < b.name; k++ {
		var saved planFile
		if _, err := stored.Read(b.path(plansFolder, entries[k].Name()), "plan", &saved); err != nil {
			continue
		}
		if b.adopt(saved.Plan) {
			return saved.Plan
		}
	}
	return nil
}
