package branch

// limitCharge returns the constant that the multiplier ρ of the limits brings:
// ρ > 0 prices the maximum, and ρ < 0 the minimum.
func (nd *node) limitCharge() float64 {
	if nd.rho > 0 {
		return -nd.rho * float64(nd.maxOpen)
	}
	return -nd.rho * float64(nd.minOpen)
}

// limitTerm is the limits' part of the bound, with the sites that no list holds.
func (r *relaxation) limitTerm() float64 {
	term := r.nd.limitCharge()
	if r.nd.rho < 0 {
		for i, fixed := range r.nd.fixed {
			if r.lists[i] == 0 {
				term += min(0, fixed+r.nd.rho)
			}
		}
	}
	return term
}

// stepRho moves ρ, and shifts the means so that the coming step of λ spreads that
// change over each site's lists.
func (r *relaxation) stepRho(temperature float64) {
	nd, open := r.nd, 0.0
	for i, fixed := range nd.fixed {
		if r.lists[i] == 0 {
			open += min(max(0.5-(fixed+nd.rho)/temperature, 0), 1)
		}
		open += float64(r.mean[i])
	}
	step, drift := float64(r.step), float64(r.momentum)*r.rhoVelocity
	weight := r.perSum + float64(len(nd.ids))*1e-3
	overMax, overMin := (open-float64(nd.maxOpen))/weight, (open-float64(nd.minOpen))/weight
	slope := min(max(-nd.rho/step-drift, overMax), overMin) // between the two, ρ lands on 0
	r.rhoVelocity = drift + slope
	if nd.rho += step * r.rhoVelocity; slope != overMax && slope != overMin {
		nd.rho = 0
	}
	for i, per := range r.per {
		r.mean[i] -= float32(slope) * per
	}
}
