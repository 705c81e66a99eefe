package write

import (
	"math"

	"uflh/instance"
	"uflh/internal/proof"
	"uflh/internal/trace"
)

// pricer turns the rules' prices into a record's. They are written exactly, for the leaf's
// costs already hold their charges.
type pricer struct {
	size  proof.Size
	spans []float64 // by rule: all of its amounts together, in absolute value
	terms int       // of the instance: its sites, its customers, and the amounts of its linear rules
}

func newPricer(in *instance.Instance) *pricer {
	p, rules := &pricer{size: proof.SizeOf(in), terms: in.Sites() + in.Customers()}, in.RuleSet()
	p.spans = make([]float64, p.size.LinearRule(p.size.LinearRules))
	for rule := 0; rule <= p.size.ServedRule() && rules.Loads() != nil; rule++ {
		p.spans[rule] = float64(rules.Loads().Total)
	}
	for k, row := range rules.Rows() {
		p.terms += len(row.Amounts)
		for _, amount := range row.Amounts {
			p.spans[p.size.LinearRule(k)] += math.Abs(float64(amount))
		}
	}
	return p
}

// convert appends the prices that are not 0, and returns the most that they can add to a cost.
func (p *pricer) convert(to []proof.Price, from *trace.Prices) (_ []proof.Price, size float64) {
	const negligible = 0x1p-840 // a smaller one may not fit the format
	add := func(first int, values ...float64) {
		for k, value := range values {
			if math.Abs(value) >= negligible {
				to, size = append(to, proof.Price{Rule: first + k, Value: value}), size+math.Abs(value)*(p.spans[first+k]+1)
			}
		}
	}
	add(0, from.Loads...)
	add(p.size.ServedRule(), max(from.Served, 0))
	add(p.size.LinearRule(0), from.Rows...)
	return to, size
}
