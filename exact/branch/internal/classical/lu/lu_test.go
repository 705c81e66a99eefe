package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// dense is a matrix by rows.
type dense [][]float64

// rank is by Gaussian elimination with partial pivoting.
func (a dense) rank() (rank int) {
	rows := make(dense, len(a))
	for r := range a {
		rows[r] = slices.Clone(a[r])
	}
	for c := 0; len(rows) > 0 && c < len(rows[0]); c++ {
		slices.SortFunc(rows, func(p, q []float64) int { return int(math.Copysign(1, math.Abs(q[c])-math.Abs(p[c]))) })
		pivot := rows[0]
		if math.Abs(pivot[c]) < 1e-9 {
			continue
		}
		rows, rank = rows[1:], rank+1
		for _, row := range rows {
			times := row[c] / pivot[c]
			for k := range row {
				row[k] -= times * pivot[k]
			}
		}
	}
	return rank
}

// check multiplies out what both solves make of a random vector.
func (a dense) check(t *testing.T, seed uint64, b *Basis, random *rand.Rand) {
	t.Helper()
	if b.Size() != len(a) {
		t.Fatalf("seed %d: size %d, want %d", seed, b.Size(), len(a))
	}
	want := make([]float64, len(a))
	for k := range want {
		want[k] = float64(random.IntN(2) * (random.IntN(9) - 4))
	}
	x, y := slices.Clone(want), slices.Clone(want)
	b.Solve(x)
	b.SolveTransposed(y)
	for k := range a {
		var row, column float64
		for l := range a {
			row, column = row+a[k][l]*x[l], column+a[l][k]*y[l]
		}
		if !(math.Abs(row-want[k])+math.Abs(column-want[k]) < 1e-6) {
			t.Fatalf("seed %d, slot %d: the solutions give %v and %v, want %v", seed, k, row, column, want[k])
		}
	}
}

// factorRandom factors a random matrix of any shape, and returns its basis by slot.
func factorRandom(t *testing.T, seed uint64, b *Basis, random *rand.Rand) dense {
	t.Helper()
	rows, columns, density := random.IntN(30), 1+random.IntN(30), random.Float64()*0.6
	matrix, start, ones := make(dense, rows), []int32{0}, []int32(nil)
	for r := range matrix {
		matrix[r] = make([]float64, columns)
		for _, c := range random.Perm(columns) {
			if random.Float64() < density {
				matrix[r][c], ones = 1, append(ones, int32(c))
			}
		}
		start = append(start, int32(len(ones)))
	}
	rowSlot, columnSlot := b.Factor(columns, start, ones)
	if b.Size() != matrix.rank() {
		t.Fatalf("seed %d: size %d, but the rank is %d", seed, b.Size(), matrix.rank())
	}
	basis := make(dense, b.Size())
	for r, slot := range rowSlot {
		if slot < 0 {
			continue
		}
		basis[slot] = make([]float64, b.Size())
		for c, value := range matrix[r] {
			if columnSlot[c] >= 0 {
				basis[slot][columnSlot[c]] = value
			}
		}
	}
	return basis
}

// grown adds a random row to the basis, and returns the new matrix.
func (a dense) grown(b *Basis, random *rand.Rand) (next dense) {
	last, ones := make([]float64, len(a)+1), []int32(nil)
	for k, row := range a {
		if next = append(next, append(slices.Clone(row), 0)); random.IntN(3) == 0 {
			last[k], ones = 1, append(ones, int32(k))
		}
	}
	last[b.Grow(ones)] = 1
	return append(next, last)
}

// replaced puts a random column in the basis where it has a good pivot, and returns the new matrix.
func (a dense) replaced(b *Basis, random *rand.Rand) (next dense) {
	column := make([]float64, len(a))
	for k := range column {
		column[k] = float64(random.IntN(2))
	}
	solved, terms := slices.Clone(column), []Term(nil)
	b.Solve(solved)
	slot := slices.IndexFunc(solved, func(value float64) bool { return math.Abs(value) > 0.3 })
	if slot < 0 {
		return a
	}
	for k, row := range a {
		next, terms = append(next, slices.Clone(row)), append(terms, Term{int32(k), solved[k]})
		next[k][slot] = column[k]
	}
	b.Replace(int32(slot), solved[slot], terms)
	return next
}

func TestSolvesAgreeWithTheDenseMatrix(t *testing.T) {
	var b Basis
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		matrix := factorRandom(t, seed, &b, random)
		marked, updates := matrix, 0
		for step := range 10 {
			if matrix.check(t, seed, &b, random); step == int(seed%10) {
				marked, updates = matrix, b.Updates()
			}
			if random.IntN(3) == 0 {
				matrix = matrix.grown(&b, random)
			} else {
				matrix = matrix.replaced(&b, random)
			}
		}
		b.Undo(updates)
		marked.check(t, seed, &b, random)
	}
}
