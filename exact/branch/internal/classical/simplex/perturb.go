package simplex

import "math"

// perturbation is the most by which a cost is lowered, as a share of itself, to keep
// steps from having no length.
const perturbation = 1e-11

// perturbed depends on the cost and a salt alone, so that ties within a list stay
// ties, and a child's costs are its parent's.
func perturbed(cost float64, salt uint64) float64 {
	if math.IsInf(cost, 0) {
		return cost
	}
	hash := (math.Float64bits(cost) ^ salt*0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	hash = (hash ^ hash>>31) * 0x94d049bb133111eb
	return cost - math.Abs(cost)*perturbation*(float64(int64(hash>>11))*0x1p-53)
}
