package write

// The leaf's costs hold the charges of the rules' prices and cuts, as the engine had them. Each is
// rounded in the direction that can only raise a customer's cost. So the rows' values stay valid,
// and what the bound loses is known without working it out again.

import (
	"math"
	"slices"

	"uflh/internal/proof"
)

// price is one that is not 0.
type price struct {
	rule  int
	value float64
	span  float64 // the most that it is multiplied by
}

// gatherPrices fills r.prices, and returns the size of the terms of the prices and the rules' cuts.
func (r *rounder) gatherPrices() (size float64) {
	r.prices = r.prices[:0]
	add := func(rule int, value, span float64) {
		if value != 0 && span > 0 {
			r.prices, size = append(r.prices, price{rule, value, span}), size+math.Abs(value)*span
		}
	}
	rules, numbers := r.in.RuleSet(), proof.Size{Sites: r.in.Sites()}
	if loads := rules.Loads(); loads != nil {
		for site, value := range r.Prices.Loads {
			add(site, value, float64(loads.Total+1))
		}
		add(numbers.ServedRule(), max(r.Prices.Served, 0), float64(loads.Total+1))
	}
	r.spans = append(r.spans[:0], make([]float64, len(r.Prices.Rows))...)
	for _, site := range r.Sites {
		for _, term := range rules.Terms(int(site)) {
			r.spans[term.Row] += math.Abs(float64(term.Amount))
		}
	}
	for row, value := range r.Prices.Rows {
		add(numbers.LinearRule(row), value, r.spans[row])
	}
	for _, cut := range r.LoadCuts {
		size += cut.Mu * float64(len(cut.Rows))
	}
	for _, cut := range r.GroupCuts {
		size += cut.Mu * float64(cut.Length)
	}
	return size
}

// lossOfRules returns the most that rounding the prices and the rules' cuts to a step takes off the bound.
func (r *rounder) lossOfRules(step float64) float64 {
	steps := float64(len(r.prices))
	for _, cut := range r.LoadCuts {
		steps += (math.Ceil(cut.Mu/step) - cut.Mu/step) * float64(cut.Most)
	}
	for _, cut := range r.GroupCuts {
		steps += (cut.Mu/step - math.Floor(cut.Mu/step)) * float64(cut.Length)
	}
	return steps * step
}

// fillRules gives the record the prices and the rules' cuts. It follows the rows.
func (r *rounder) fillRules(exponent int) {
	const negligible = 0x1p-840 // a smaller price may not fit the format
	for _, p := range r.prices {
		_, bits := math.Frexp(p.span)
		round := math.Ceil
		if p.rule == (proof.Size{Sites: r.in.Sites()}).ServedRule() {
			round = math.Floor
		}
		value := math.Ldexp(round(math.Ldexp(p.value, bits-exponent)), exponent-bits)
		if math.Abs(value) >= negligible {
			r.record.Prices = append(r.record.Prices, proof.Price{Rule: p.rule, Value: value})
		}
	}
	for _, from := range r.LoadCuts {
		cut := proof.Extend(&r.record.LoadCuts)
		*cut = proof.LoadCut{Site: from.Site, Most: from.Most, Customers: cut.Customers[:0]}
		cut.Mu = int64(math.Ceil(math.Ldexp(from.Mu, -exponent)))
		for _, row := range from.Rows {
			cut.Customers = append(cut.Customers, r.Rows[row].Customer)
		}
		slices.Sort(cut.Customers)
	}
	for _, from := range r.GroupCuts {
		row, last := &r.record.Rows[r.slot[from.Row]], r.Rows[from.Row].Start+from.Length-1
		if mu := int64(math.Ldexp(from.Mu, -exponent)); mu > 0 {
			row.GroupCuts = append(row.GroupCuts, proof.GroupCut{Rule: from.Rule, Last: r.Sites[r.Site[last]], Mu: mu})
		}
	}
}
