package write

import (
	"math"

	"uflh/internal/proof"
)

// addPrices gives the record the rules' prices that are not 0. They are written exactly, for the
// leaf's costs already hold their charges. It returns the size of their terms together.
func (r *rounder) addPrices() (size float64) {
	const negligible = 0x1p-840 // a smaller price may not fit the format
	add := func(first int, values ...float64) (sum float64) {
		for k, value := range values {
			if math.Abs(value) >= negligible {
				r.record.Prices = append(r.record.Prices, proof.Price{Rule: first + k, Value: value})
				sum += math.Abs(value)
			}
		}
		return sum
	}
	rules, numbers := r.in.RuleSet(), proof.Size{Sites: r.in.Sites()}
	if loads := rules.Loads(); loads != nil {
		size = add(0, r.Prices.Loads...)
		size += add(numbers.ServedRule(), max(r.Prices.Served, 0))
		size *= float64(loads.Total + 1)
	}
	if add(numbers.LinearRule(0), r.Prices.Rows...) == 0 {
		return size
	}
	for _, site := range r.Sites {
		for _, term := range rules.Terms(int(site)) {
			size += math.Abs(r.Prices.Rows[term.Row] * float64(term.Amount))
		}
	}
	return size
}
