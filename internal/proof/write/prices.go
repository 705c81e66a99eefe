package write

// The leaf's costs hold the charges of the rules' prices and cuts, as the engine had them. Each is
// rounded in the direction that can only raise a customer's cost, so that the rows' values stay valid.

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

// gatherPrices fills r.prices.
func (r *rounder) gatherPrices() {
	r.prices = r.prices[:0]
	add := func(rule int, value, span float64) {
		if value != 0 && span > 0 {
			r.prices = append(r.prices, price{rule, value, span})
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
}

// fillRules gives the record the prices and the rules' cuts. It follows the rows.
func (r *rounder) fillRules(per float64) {
	const negligible = 0x1p-840 // a smaller price may not fit the format
	for _, p := range r.prices {
		_, bits := math.Frexp(p.span)
		round := math.Ceil
		if p.rule == (proof.Size{Sites: r.in.Sites()}).ServedRule() {
			round = math.Floor
		}
		value := math.Ldexp(round(math.Ldexp(p.value*per, bits))/per, -bits)
		if math.Abs(value) >= negligible {
			r.record.Prices = append(r.record.Prices, proof.Price{Rule: p.rule, Value: value})
		}
	}
	for _, from := range r.LoadCuts {
		cut := extend(&r.record.LoadCuts)
		*cut = proof.LoadCut{Site: from.Site, Most: from.Most, Customers: cut.Customers[:0]}
		cut.Mu = int64(math.Ceil(from.Mu * per))
		for _, row := range from.Rows {
			cut.Customers = append(cut.Customers, r.Rows[row].Customer)
		}
		slices.Sort(cut.Customers)
	}
	for _, from := range r.GroupCuts {
		row, last := r.recorded(from.Row), r.Rows[from.Row].Start+from.Length-1
		if mu := int64(from.Mu * per); mu > 0 {
			row.GroupCuts = append(row.GroupCuts, proof.GroupCut{Rule: from.Rule, Last: r.Sites[r.Site[last]], Mu: mu})
		}
	}
}
