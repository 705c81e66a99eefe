package model

import (
	"bufio"
	"fmt"
	"math"
	"strconv"
)

// constantName is a column fixed at 1 that carries the objective's offset, for
// solvers disagree on the sign of an offset in MPS.
const constantName = "constant"

// Names returns the columns' names in files. They hold numbers only, counted
// from 1, so no name that a user chose can break a file. Where the objective has an offset,
// one more name follows, of a column that is fixed at 1.
func (m *Model) Names() []string {
	names := make([]string, 0, m.Program.Columns()+1)
	addEntries := func(letter string, j int) {
		sites, _ := m.in.List(j)
		for _, i := range sites {
			names = append(names, letter+strconv.Itoa(int(i)+1)+"_"+strconv.Itoa(j+1))
		}
	}
	for i := range m.in.Sites() {
		names = append(names, fmt.Sprintf("y%d", i+1))
	}
	for j := range m.in.Customers() {
		addEntries("x", j)
		if len(names) < int(m.first[j+1]) {
			names = append(names, fmt.Sprintf("u%d", j+1))
		}
	}
	if m.kind == Compact {
		for j := range m.in.Customers() {
			addEntries("s", j)
		}
	}
	for g := range m.groups {
		names = append(names, fmt.Sprintf("t%d", g+1))
	}
	if m.Program.Offset != 0 {
		names = append(names, constantName)
	}
	return names
}

// writeLegend says in comments what the columns and the rules' rows mean. Users' names are
// quoted as ASCII, and cut short for readers with a limit on lines.
func (m *Model) writeLegend(w *bufio.Writer, comment string) {
	fmt.Fprintf(w, "%s uflh model %s: %d sites, %d customers\n", comment, m.kind, m.in.Sites(), m.in.Customers())
	fmt.Fprintf(w, "%s yI opens site I, xI_J serves customer J from site I, uJ leaves J unserved\n", comment)
	if m.kind == Compact {
		fmt.Fprintf(w, "%s sI_J serves customer J from site I or from one that it prefers\n", comment)
	}
	for i := range m.in.Sites() {
		if name := m.in.Site(i).Name; name != strconv.Itoa(i+1) {
			fmt.Fprintf(w, "%s y%d = %.200s\n", comment, i+1, strconv.QuoteToASCII(name))
		}
	}
	for _, rule := range m.ruleRows {
		fmt.Fprintf(w, "%s r%d = %.200s\n", comment, rule.row+1, strconv.QuoteToASCII(rule.name))
	}
}

// side returns a row's sense as MPS and as LP spell it, and its right-hand side.
func (m *Model) side(r int) (letter, sign string, limit float64) {
	lower, upper := m.Program.RowLower[r], m.Program.RowUpper[r]
	switch {
	case lower == upper:
		return "E", "=", lower
	case math.IsInf(upper, 1):
		return "G", ">=", lower
	}
	return "L", "<=", upper
}

// number spells a float64 so that it reads back the same.
func number(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
