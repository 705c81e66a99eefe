package smooth

// The prices of the rules move with λ, by the same rule and at the same temperature. A price's
// gradient is by how much the relaxation breaks its rule. It is divided by the bound's curvature
// along that price, so that a budget in millions and a count of five converge alike.
//
// A price changes what the λ of a site must add up to. The change is spread over the site's lists
// by shifting the mean that the next step of λ compares each copy of y with.

import (
	"math"

	"uflh/exact/branch/internal/buffer"
)

// pricing is the state of the prices' steps.
type pricing struct {
	rows  []ruleRow // those that can bind
	terms []term    // of one row after another

	constant float64 // what the prices add to every plan
	// By site.
	charge, before []float64 // what they add to its fixed cost, now and a step ago
	drift          []float64 // the sum of the velocities of its λ
	y              []float64

	ranges []ruleRow // by rule: working memory
}

// ruleRow is one of the rules' rows, over the undecided sites.
type ruleRow struct {
	rule        int
	from, to    int     // its terms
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
func (r *relaxation) priced() bool { return len(r.pricing.rows) > 0 || r.hasRuleCuts() }

// hasRuleCuts reports whether the rules are of a kind that gives cuts.
func (r *relaxation) hasRuleCuts() bool { return r.nd.Rules().Loads() != nil || r.nd.Grouped() }

// attachPrices finds the rows that can bind, and takes the price off the others.
func (r *relaxation) attachPrices() {
	p, nd, prices := &r.pricing, r.nd, r.state.Prices.Rows
	p.ranges = buffer.Zeroed(p.ranges, len(prices))
	for i := range nd.Sites() {
		for _, t := range nd.Rules().Terms(int(nd.ID(i))) {
			reach, amount := &p.ranges[t.Row], float64(t.Amount)
			reach.least, reach.most, reach.to = reach.least+min(amount, 0), reach.most+max(amount, 0), reach.to+1
		}
	}
	p.rows = p.rows[:0]
	count := 0
	for k := range p.ranges {
		reach := &p.ranges[k]
		row := ruleRow{rule: k, from: count, to: count, least: math.Inf(-1), most: math.Inf(1)}
		least, most := nd.Left(k)
		if float64(least) > reach.least {
			row.least = float64(least)
		} else {
			prices[k] = max(prices[k], 0)
		}
		if float64(most) < reach.most {
			row.most = float64(most)
		} else {
			prices[k] = min(prices[k], 0)
		}
		reach.rule = -1
		if !math.IsInf(row.least, 0) || !math.IsInf(row.most, 0) {
			reach.rule, count, p.rows = len(p.rows), count+reach.to, append(p.rows, row)
		}
	}
	p.terms = buffer.Resize(p.terms, count)
	p.charge, p.constant = buffer.Zeroed(p.charge, nd.Sites()), 0
	if r.priced() {
		r.gatherTerms()
		p.before, p.y = buffer.Resize(p.before, nd.Sites()), buffer.Resize(p.y, nd.Sites())
		p.drift = buffer.Zeroed(p.drift, nd.Sites())
		p.constant, _ = nd.Charges(&r.state.Multipliers, p.charge)
	}
}

// gatherTerms fills in the rows' terms and curvatures.
func (r *relaxation) gatherTerms() {
	p := &r.pricing
	for i := range r.nd.Sites() {
		per := float64(r.per[i])
		if per == 0 {
			per = unlistedCurvature
		}
		for _, t := range r.nd.Rules().Terms(int(r.nd.ID(i))) {
			if k := p.ranges[t.Row].rule; k >= 0 {
				row, amount := &p.rows[k], float64(t.Amount)
				p.terms[row.to] = term{int32(i), amount}
				row.to, row.curvature = row.to+1, row.curvature+amount*amount*per
			}
		}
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
	for k := range p.rows {
		row, sum := &p.rows[k], 0.0
		terms := p.terms[row.from:row.to]
		for _, t := range terms {
			sum += t.amount * p.y[t.site]
		}
		over, under := (sum-row.most)/row.curvature, (sum-row.least)/row.curvature
		slope := rule.move(&r.state.Prices.Rows[row.rule], &row.velocity, step, over, under)
		if k == len(p.rows)-1 {
			break
		}
		for _, t := range terms { // the next rows must not correct the same excess again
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
