// Package lu solves systems with a sparse basis matrix that changes a little at a time.
//
// A matrix of ones and zeros, of any shape and rank, is factored by Markowitz's
// rule. That picks a largest regular submatrix, the basis, whose rows and columns
// are numbered afresh by slot. Afterwards the basis can grow by a row with its
// slack column, and have columns replaced, both in product form.
package lu

import "math"

// Tiny is the size below which a computed value counts as zero.
const Tiny = 1e-11

// Term is a nonzero of a sparse vector.
type Term struct {
	At    int32
	Value float64
}

// Basis is a factored matrix. The zero value is an empty one.
type Basis struct {
	// By slot, the triangles without their diagonals.
	lowerByColumn, lowerByRow, upperByColumn, upperByRow lists
	inversePivot                                         []float64

	updates []update
	terms   lists // by update
	size    int

	elimination elimination
}

// update is a new row if its pivot is 0, and else a replaced column.
type update struct {
	slot  int32
	pivot float64
}

// Size is the number of slots.
func (b *Basis) Size() int { return b.size }

// Updates counts the changes since Factor.
func (b *Basis) Updates() int { return len(b.updates) }

// Terms counts the nonzeros of the factors, and of the updates since.
func (b *Basis) Terms() (factors, updates int) {
	return len(b.inversePivot) + len(b.lowerByRow.terms) + len(b.upperByRow.terms), len(b.terms.terms)
}

// Grow adds a row with ones in some slots, and a column that is 1 in that row
// alone. It returns the slot of both.
func (b *Basis) Grow(ones []int32) int32 {
	for _, slot := range ones {
		b.terms.add(slot, 1)
	}
	b.terms.end()
	b.updates = append(b.updates, update{slot: int32(b.size)})
	b.size++
	return int32(b.size - 1)
}

// Replace puts another column in a slot, given what Solve made of that column: the
// pivot in that slot, and the other terms.
func (b *Basis) Replace(slot int32, pivot float64, solved []Term) {
	for _, t := range solved {
		if t.At != slot {
			b.terms.add(t.At, t.Value)
		}
	}
	b.terms.end()
	b.updates = append(b.updates, update{slot, pivot})
}

// Undo goes back to when there were only so many updates.
func (b *Basis) Undo(updates int) {
	for _, u := range b.updates[updates:] {
		if u.pivot == 0 {
			b.size--
		}
	}
	b.updates = b.updates[:updates]
	b.terms.truncate(updates)
}

// Solve overwrites x with the solution of Bx = x.
func (b *Basis) Solve(x []float64) {
	b.forward(x, &b.lowerByColumn, false)
	b.backward(x, &b.upperByColumn, true)
	for k, u := range b.updates {
		if u.pivot == 0 {
			x[u.slot] -= b.terms.dot(k, x)
		} else if math.Abs(x[u.slot]) > Tiny {
			x[u.slot] /= u.pivot
			b.terms.subtract(k, x[u.slot], x)
		}
	}
}

// SolveTransposed overwrites x with the solution of Bᵀx = x.
func (b *Basis) SolveTransposed(x []float64) {
	for k := len(b.updates) - 1; k >= 0; k-- {
		if u := b.updates[k]; u.pivot != 0 {
			x[u.slot] = (x[u.slot] - b.terms.dot(k, x)) / u.pivot
		} else if math.Abs(x[u.slot]) > Tiny {
			b.terms.subtract(k, x[u.slot], x)
		}
	}
	b.forward(x, &b.upperByRow, true)
	b.backward(x, &b.lowerByRow, false)
}

func (b *Basis) forward(x []float64, triangle *lists, pivots bool) {
	for k, value := range x[:len(b.inversePivot)] {
		if value != 0 {
			b.substitute(x, triangle, k, pivots)
		}
	}
}

func (b *Basis) backward(x []float64, triangle *lists, pivots bool) {
	x = x[:len(b.inversePivot)]
	for k := len(x) - 1; k >= 0; k-- {
		if x[k] != 0 {
			b.substitute(x, triangle, k, pivots)
		}
	}
}

func (b *Basis) substitute(x []float64, triangle *lists, k int, pivots bool) {
	if math.Abs(x[k]) <= Tiny {
		x[k] = 0
		return
	}
	if pivots {
		x[k] *= b.inversePivot[k]
	}
	triangle.subtract(k, x[k], x)
}
