package smooth

// The prices of the rules move with λ, by the same rule and at the same temperature. A price's
// gradient is by how much the relaxation breaks its rule. It is divided by the bound's curvature
// along that price, so that a budget in millions and a count of five converge alike.
//
// A price changes what the λ of a site must add up to. The change is spread over the site's lists
// by shifting the mean that the next step of λ compares each copy of y with.

import (
	"cmp"
	"math"
	"slices"

	"uflh/exact/branch/internal/buffer"
)

// pricing is the state of the prices' steps.
type pricing struct {
	rows    []ruleRow  // by rule
	binding []*ruleRow // those that the undecided sites can break

	constant float64 // what the prices add to every plan
	// By site.
	charge, before []float64 // what they add to its fixed cost, now and a step ago
	drift          []float64 // the sum of the velocities of its λ
	y              []float64
}

// ruleRow is one of the rules' rows, over the undecided sites.
type ruleRow struct {
	price       *float64
	terms       []term
	least, most float64 // infinite where that side cannot bind
	curvature   float64
	velocity    float64
}

type term struct {
	site   int32
	amount float64
}

// unlistedCurvature stands for 1 / the weight of its lists, for a site that no list holds.
const unlistedCurvature = 1e-3

// priced reports whether any price can be other than 0.
func (r *relaxation) priced() bool { return len(r.pricing.binding) > 0 || r.hasRuleCuts() }

// charging reports whether the rules matter to the bound: some site pays a price, or cuts may yet make it.
func (r *relaxation) charging() bool {
	return r.hasRuleCuts() || slices.ContainsFunc(r.pricing.charge, func(charge float64) bool { return charge != 0 })
}

// hasRuleCuts reports whether the rules are of a kind that gives cuts.
func (r *relaxation) hasRuleCuts() bool { return r.nd.Rules().Loads() != nil || r.nd.Grouped() }

// attachPrices finds the rows that can bind, and takes the price off the others.
func (r *relaxation) attachPrices() {
	p, nd, prices := &r.pricing, r.nd, r.state.Prices.Rows
	p.rows, p.binding = buffer.Extend(p.rows, len(prices)), p.binding[:0]
	for k := range p.rows {
		p.rows[k] = ruleRow{price: &prices[k], terms: p.rows[k].terms[:0]}
	}
	for i, per := range r.per {
		for _, t := range nd.Rules().Terms(int(nd.ID(i))) {
			row, amount := &p.rows[t.Row], float64(t.Amount)
			row.terms = append(row.terms, term{int32(i), amount})
			row.least, row.most = row.least+min(amount, 0), row.most+max(amount, 0) // so far, what it can reach
			row.curvature += amount * amount * cmp.Or(float64(per), unlistedCurvature)
		}
	}
	for k := range p.rows {
		row, reach := &p.rows[k], p.rows[k]
		least, most := nd.Left(k)
		row.least, row.most = float64(least), float64(most)
		if row.least > reach.least || row.most < reach.most {
			p.binding = append(p.binding, row)
		}
		if row.least <= reach.least {
			row.least, prices[k] = math.Inf(-1), max(prices[k], 0)
		}
		if row.most >= reach.most {
			row.most, prices[k] = math.Inf(1), min(prices[k], 0)
		}
	}
	p.charge, p.constant = buffer.Zeroed(p.charge, nd.Sites()), 0
	if r.priced() {
		p.drift = buffer.Zeroed(p.drift, nd.Sites())
		p.before, p.y = buffer.Resize(p.before, nd.Sites()), buffer.Resize(p.y, nd.Sites())
		p.constant, _ = nd.Charges(&r.state.Multipliers, p.charge)
	}
}

// pricesTerm is the prices' part of the bound, with the sites that no list holds.
func (r *relaxation) pricesTerm() float64 {
	if !r.priced() {
		return 0
	}
	sum := r.pricing.constant
	for i, per := range r.per {
		if per == 0 {
			sum += min(0, r.nd.Fixed().At(i)+r.pricing.charge[i])
		}
	}
	return sum
}

// stepPrices moves the prices, and has the coming step of λ follow them.
func (r *relaxation) stepPrices(rule stepRule, temperature float64) {
	p, step := &r.pricing, rule.step*temperature
	for i, per := range r.per {
		p.y[i] = float64(r.mean[i])
		if per == 0 {
			p.y[i] = min(max(0.5-(r.nd.Fixed().At(i)+p.charge[i])/temperature, 0), 1)
		}
	}
	if r.nd.Rules().Loads() != nil {
		r.stepLoadPrices(rule, step)
	}
	r.stepRuleCuts(rule, step)
	for _, row := range p.binding {
		sum := 0.0
		for _, t := range row.terms {
			sum += t.amount * p.y[t.site]
		}
		over, under := (sum-row.most)/row.curvature, (sum-row.least)/row.curvature
		slope := rule.move(row.price, &row.velocity, step, over, under)
		for _, t := range row.terms { // the next rows must not correct the same excess again
			p.y[t.site] -= slope * t.amount * float64(r.per[t.site])
		}
	}
	p.charge, p.before = p.before, p.charge
	p.constant, _ = r.nd.Charges(&r.state.Multipliers, p.charge)
	carry, perPush := step*rule.momentum, 1/(step*(1+rule.lookahead))
	for i, per := range r.per {
		gradient := (p.charge[i] - p.before[i] - carry*p.drift[i]) * perPush
		p.drift[i] = rule.momentum*p.drift[i] + gradient
		r.mean[i] -= float32(gradient) * per
	}
}

// move steps a price that stands for a maximum while it is above 0, and for a minimum below. Its
// gradient is overMax on the one side and overMin on the other. It returns the one that it took.
func (rule stepRule) move(price, velocity *float64, step, overMax, overMin float64) float64 {
	drift := rule.momentum * *velocity
	toZero := (-*price/step - drift) / (1 + rule.lookahead)
	slope := min(max(toZero, overMax), overMin)
	*velocity = drift + slope
	*price += step * (*velocity + rule.lookahead*slope)
	if slope == toZero {
		*price = 0
	}
	return slope
}
