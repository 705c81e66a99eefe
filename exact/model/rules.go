package model

import (
	"math"
	"math/bits"

	"uflh/instance"
	"uflh/internal/rulename"
)

// The rules become rows in the whole amounts of the instance's RuleSet, so that a sum of
// decimals which lies exactly at a limit does so in the model too. With d the demands:
//
//	a linear rule    Min ≤ Σ_i a_i y_i ≤ Max
//	a site's load    L_i y_i ≤ Σ_j d_j x_ij ≤ Q_i y_i
//	the share served Σ_ij d_j x_ij ≥ MinServed
//
// Each limit is a row of its own, and one that cannot bind is left out. The x of a far site
// is in no sum, as its customer counts as unserved.

// term is a column with its amount in a rule.
type term struct {
	column int32
	amount int64
}

// sense says which side of a rule a row limits.
type sense int64

const (
	atMost  sense = 1
	atLeast sense = -1
)

// namedRow is a row that states a rule.
type namedRow struct {
	row  int
	name string
}

func (m *Model) addRules() {
	rules := m.in.RuleSet()
	for r, row := range rules.Rows() {
		terms := make([]term, len(row.Sites))
		var least, most int64
		for k, i := range row.Sites {
			terms[k] = term{i, row.Amounts[k]}
			least, most = least+min(row.Amounts[k], 0), most+max(row.Amounts[k], 0)
		}
		if row.Min > least && (r > 0 || needsMinimum(m.in)) {
			m.addRule(row.Name, terms, atLeast, row.Min)
		}
		if row.Max < most {
			m.addRule(row.Name, terms, atMost, row.Max)
		}
	}
	if loads := rules.Loads(); loads != nil {
		m.addLoads(loads)
	}
}

// needsMinimum reports whether serving the customers can open too few sites.
func needsMinimum(in *instance.Instance) bool {
	if least := in.RuleSet().Rows()[0].Min; least != 1 {
		return least > 1
	}
	for j := range in.Customers() {
		if math.IsInf(in.UnservedCost(j), 1) {
			return false
		}
	}
	return true
}

func (m *Model) addLoads(loads *instance.Loads) {
	bySite := make([][]term, m.in.Sites())
	for j, demand := range loads.Demand {
		sites, _ := m.in.List(j)
		for rank, i := range sites {
			if demand > 0 && !m.in.Far(j, int(i)) {
				bySite[i] = append(bySite[i], term{m.first[j] + int32(rank), demand})
			}
		}
	}
	var served []term
	for i, load := range bySite {
		y, name := int32(i), m.in.Site(i).Name
		if loads.Capacity[i] < loads.Total {
			m.addRule(rulename.Capacity(name), append(load, term{y, -loads.Capacity[i]}), atMost, 0)
		}
		if loads.MinLoad[i] > 0 {
			m.addRule(rulename.MinLoad(name), append(load, term{y, -loads.MinLoad[i]}), atLeast, 0)
		}
		if loads.MinServed > 0 {
			served = append(served, load...)
		}
	}
	if loads.MinServed > 0 {
		m.addRule(rulename.MinServed, served, atLeast, loads.MinServed)
	}
}

// addRule adds one limit on a sum of columns that are 0 or 1 in every plan.
//
// Solvers refuse or misjudge very large numbers, so a row with one of 2^30 or more is divided by
// a power of two. Bits that a float64 cannot hold are rounded off in the direction that loses no plan.
func (m *Model) addRule(name string, terms []term, side sense, limit int64) {
	const plainBits, scaledBits, floatBits = 30, 20, 53
	largest := max(limit, -limit)
	for _, t := range terms {
		largest = max(largest, t.amount, -t.amount)
	}
	length, shift := bits.Len64(uint64(largest)), 0
	if length > plainBits {
		shift = length - scaledBits
	}
	lost := max(length-floatBits, 0)
	scaled := func(amount int64) float64 {
		kept := (int64(side) * amount) >> lost
		return math.Ldexp(float64(int64(side)*kept), lost-shift)
	}

	p := &m.Program
	m.ruleRows = append(m.ruleRows, namedRow{p.Rows(), name})
	for _, t := range terms {
		if value := scaled(t.amount); value != 0 {
			p.AddTerm(value, t.column)
		}
	}
	if side == atMost {
		p.EndRow(math.Inf(-1), scaled(limit))
	} else {
		p.EndRow(scaled(limit), math.Inf(1))
	}
}
