package parts

import (
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"uflh/eval"
	"uflh/internal/checkpoint/internal/stored"
)

// board is how the parts share plans. A plan's file is named so that the cheapest sorts
// first. Sharing only saves work, for a part's state holds the plan that it relied on.
// So a file that cannot be written or read is passed over.
type board struct {
	*Folder
	known  []int  // the best plan that this run has
	name   string // of that plan
	looked time.Time
}

type planFile struct {
	Plan []int `json:"plan"`
}

func (f *Folder) board() *board {
	b := &board{Folder: f, name: nameOf(math.Inf(1))}
	b.adopt(f.Base.Plan)
	return b
}

// nameOf returns sixteen digits that sort as the costs do.
func nameOf(cost float64) string {
	bits := math.Float64bits(cost)
	if math.Signbit(cost) {
		return fmt.Sprintf("%016x", ^bits)
	}
	return fmt.Sprintf("%016x", bits|1<<63)
}

// adopt reports whether a plan is feasible and the best so far, and then keeps it.
func (b *board) adopt(open []int) bool {
	if open == nil || b.known != nil && slices.Equal(open, b.known) {
		return false
	}
	plan, err := eval.Recount(b.in, open)
	if err != nil || nameOf(plan.Cost) >= b.name {
		return false
	}
	b.known, b.name = open, nameOf(plan.Cost)
	return true
}

// post shows a plan to the others, if it is news.
func (b *board) post(open []int) {
	if b.adopt(open) && os.MkdirAll(b.path(plansFolder), 0o777) == nil {
		_ = stored.Write(b.path(plansFolder, b.name), "plan", b.digest, planFile{open})
	}
}

// due spaces the looks at the folder, which hundreds of runs may share.
func (b *board) due() bool {
	if time.Since(b.looked) < time.Second {
		return false
	}
	b.looked = time.Now()
	return true
}

// better returns the cheapest plan on the board, or nil where that is no news.
func (b *board) better() []int {
	entries, _ := os.ReadDir(b.path(plansFolder))
	for _, entry := range entries {
		if entry.Name() >= b.name {
			break
		}
		var saved planFile
		if stored.Read(b.path(plansFolder, entry.Name()), "plan", b.digest, &saved) == nil && b.adopt(saved.Plan) {
			return saved.Plan
		}
	}
	return nil
}
