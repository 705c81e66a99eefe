// Package model writes an instance as a mixed-integer program, in each of the
// formulations of Hansen, Kochetov and Mladenović, "Lower bounds for the
// uncapacitated facility location problem with user preferences".
//
// [Build] makes the program, [Model.Values] and [Model.Plan] go between plans
// and its columns, and [Model.WriteLP] and [Model.WriteMPS] take it to any solver.
//
// Every formulation holds every variant of the problem. A column y opens a
// site, and forcing the site fixes it. A column x serves a customer from a site
// on its list. Going unserved, where allowed, is one more choice at the end of
// the list, with a column u. The x of a site that is too far for a customer who
// must be served is fixed at 0. Every other rule is a row for each of its limits.
package model

import (
	"context"
	"math"

	"uflh/eval"
	"uflh/exact/mip"
	"uflh/instance"
)

// Model is an instance in one formulation. Its first columns are the y of the
// sites, then come each customer's choices, best first, and last Model 3's t or
// the compact model's s.
type Model struct {
	Program mip.Program

	kind   Kind
	in     *instance.Instance
	first  []int32   // customer j's choices are the columns first[j] to first[j+1]-1
	groups [][]int32 // Model 3: the sites of each t
	loose  []bool    // Model 3: sites whose y means nothing unless a customer is served there

	ruleRows []namedRow
}

// Build returns the instance in a formulation. It refuses a model of more than
// 50 million nonzeros before it takes any memory, and gives up when the context ends.
func Build(ctx context.Context, in *instance.Instance, kind Kind) (*Model, error) {
	nonzeros, err := Measure(in, kind)
	if err != nil {
		return nil, err
	}
	m := &Model{kind: kind, in: in}
	m.Program.Column, m.Program.Value = make([]int32, 0, nonzeros), make([]float64, 0, nonzeros)
	m.addSiteColumns()
	for j := range in.Customers() {
		m.addChoices(j)
	}
	if kind == PairOfMatrices {
		m.addPairOfMatrices(ctx)
	} else {
		m.addSingleLevel(ctx)
	}
	m.addForcedChoices(ctx)
	if err := ctx.Err(); err != nil { // those may have stopped halfway
		return nil, err
	}
	m.addRules()
	return m, nil
}

func (m *Model) addSiteColumns() {
	lower := map[instance.State]float64{instance.ForcedOpen: 1}
	upper := map[instance.State]float64{instance.ForcedOpen: 1, instance.Free: 1}
	for i, state := range m.in.RuleSet().States() {
		m.Program.AddColumn(m.in.Site(i).FixedCost, lower[state], upper[state], true)
	}
	m.first = []int32{int32(m.in.Sites())}
}

// addChoices adds a customer's columns, and the row (10) or (20) by which it takes one.
func (m *Model) addChoices(j int) {
	// Whole y make x whole, except under (13), which lets a customer split itself.
	p, whole := &m.Program, m.kind == Aggregated || m.kind == PairOfMatrices
	for _, cost := range choices(m.in, j) {
		if math.IsInf(cost, 1) {
			p.AddTerm(1, p.AddColumn(0, 0, 0, whole))
		} else {
			p.AddTerm(1, p.AddColumn(cost, 0, 1, whole))
		}
	}
	p.EndRow(1, 1)
	m.first = append(m.first, int32(p.Columns()))
}

// add adds each of some columns, times a value, to the row being written.
func (m *Model) add(value float64, columns ...int32) {
	for _, column := range columns {
		m.Program.AddTerm(value, column)
	}
}

// endAtMost ends the row being written, with an upper limit.
func (m *Model) endAtMost(limit float64) { m.Program.EndRow(math.Inf(-1), limit) }

// addAtMost adds the row a ≤ b, for two columns.
func (m *Model) addAtMost(a, b int32) {
	m.add(1, a)
	m.add(-1, b)
	m.endAtMost(0)
}

// Values returns the columns of a feasible plan. Their objective is its cost.
func (m *Model) Values(plan *eval.Plan) []float64 {
	values := make([]float64, m.Program.Columns())
	for _, i := range plan.Open {
		values[i] = 1
	}
	last := values[m.first[m.in.Customers()]:] // the s or the t
	for j := range m.in.Customers() {
		sites, _ := m.in.List(j)
		rank := 0
		for rank < len(sites) && values[sites[rank]] == 0 {
			rank++
		}
		values[int(m.first[j])+rank] = 1
		if m.kind == Compact {
			for ; rank < len(sites); rank++ {
				last[rank] = 1
			}
			last = last[len(sites):]
		}
	}
	for g, sites := range m.groups {
		for _, i := range sites {
			last[g] = max(last[g], values[i])
		}
	}
	return values
}

// Plan returns the open sites of a solution of the program. They cost no more
// than its objective.
func (m *Model) Plan(values []float64) []int {
	used := make([]bool, m.in.Sites())
	for j := range m.in.Customers() {
		sites, _ := m.in.List(j)
		for rank, i := range sites {
			used[i] = used[i] || values[int(m.first[j])+rank] > 0.5
		}
	}
	open := []int{}
	for i := range used {
		if values[i] > 0.5 && (used[i] || m.loose == nil || !m.loose[i]) {
			open = append(open, i)
		}
	}
	return open
}

// choices returns the costs down customer j's list, and then that of going
// unserved where it may. The slice must not be changed.
func choices(in *instance.Instance, j int) []float64 {
	_, costs := in.List(j)
	if unserved := in.UnservedCost(j); !math.IsInf(unserved, 1) {
		return append(costs[:len(costs):len(costs)], unserved)
	}
	return costs
}
