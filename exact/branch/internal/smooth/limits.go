package smooth

// limitTerm is the limits' part of the bound, with the sites that no list holds.
func (r *relaxation) limitTerm() float64 {
	rho := r.state.Rho
	term := r.nd.LimitCharge(rho)
	if rho < 0 {
		for i, per := range r.per {
			if per == 0 {
				term += min(0, r.nd.Fixed().At(i)+rho)
			}
		}
	}
	return term
}

// stepRho moves ρ, and shifts the means so that the coming step of λ spreads that
// change over each site's lists.
func (r *relaxation) stepRho(rule stepRule, temperature float64) {
	rho, open := r.state.Rho, 0.0
	for i, per := range r.per {
		if per == 0 {
			open += min(max(0.5-(r.nd.Fixed().At(i)+rho)/temperature, 0), 1)
		}
		open += float64(r.mean[i])
	}
	minOpen, maxOpen := r.nd.Limits()
	step, drift := rule.step*temperature, rule.momentum*r.rhoVelocity
	weight := r.perSum + float64(len(r.per))*1e-3
	overMax, overMin := (open-float64(maxOpen))/weight, (open-float64(minOpen))/weight
	slope := min(max((-rho/step-drift)/(1+rule.lookahead), overMax), overMin) // between the two, ρ lands on 0
	r.rhoVelocity = drift + slope
	if r.state.Rho += step * (r.rhoVelocity + rule.lookahead*slope); slope != overMax && slope != overMin {
		r.state.Rho = 0
	}
	for i, per := range r.per {
		r.mean[i] -= float32(slope) * per
	}
}
