package result

import (
	"math"

	"uflh/eval"
	"uflh/instance"
)

// Travel says how far the served customers go.
type Travel struct {
	Unit     string  `json:"unit"` // "" where the input names none
	Mean     float64 `json:"mean"` // weighted by demand, where there is any
	Worst    float64 `json:"worst"`
	Farthest string  `json:"farthest"`          // the first customer who goes that far
	Unknown  int     `json:"unknown,omitempty"` // served customers whose distance is not known, and is left out
	Within   []reach `json:"within"`            // at up to ten round distances, the last of which covers Worst
}

// reach is the share of all demand, served or not, that goes no farther than a distance.
type reach = struct {
	Distance float64 `json:"distance"`
	Share    float64 `json:"share"`
}

// travelOf measures a plan by a distance, which is NaN where it is not known. The
// result is nil where distance is, or where no customer goes a known distance.
func travelOf(in *instance.Instance, plan *eval.Plan, distance func(customer, site int) float64, unit string) *Travel {
	if distance == nil {
		return nil
	}
	t, weight := &Travel{Unit: unit, Worst: math.Inf(-1)}, weights(in)
	type trip struct{ length, weight float64 }
	var trips []trip
	var all, measured, weighted, plain float64
	for j, i := range plan.Assignment {
		all += weight(j)
		if i == eval.Unserved {
			continue
		}
		d := distance(j, i)
		if math.IsNaN(d) || math.IsInf(d, 0) {
			t.Unknown++
			continue
		}
		if d > t.Worst {
			t.Worst, t.Farthest = d, in.Customer(j).Name
		}
		trips = append(trips, trip{d, weight(j)})
		measured, weighted, plain = measured+weight(j), weighted+weight(j)*d, plain+d
	}
	if trips == nil {
		return nil
	}
	t.Mean = plain / float64(len(trips))
	if measured > 0 {
		t.Mean = weighted / measured
	}
	for _, mark := range roundMarks(t.Worst) {
		within := 0.0 // summed as all was, so that everyone gives exactly 1
		for _, trip := range trips {
			if trip.length <= mark {
				within += trip.weight
			}
		}
		t.Within = append(t.Within, reach{mark, within / all})
	}
	return t
}

// weights returns the customers' demands, or 1 for each where there is no demand at all.
func weights(in *instance.Instance) func(customer int) float64 {
	for j := range in.Customers() {
		if in.Demand(j) > 0 {
			return in.Demand
		}
	}
	return func(int) float64 { return 1 }
}

// roundMarks returns the multiples of 1, 2 or 5 times a power of ten up to the first
// that reaches worst, in the finest such steps that need at most ten.
func roundMarks(worst float64) (marks []float64) {
	if worst < 1e-15 {
		return []float64{max(worst, 0)}
	}
	for exponent := int(math.Floor(math.Log10(worst))) - 2; ; exponent++ {
		for _, factor := range []float64{1, 2, 5} {
			marks = marks[:0]
			for k := 1.0; k <= 10; k++ {
				// Dividing keeps the marks round: 3/10 is 0.3, and 3×0.1 is not.
				mark := k * factor * math.Pow10(max(exponent, 0)) / math.Pow10(max(-exponent, 0))
				marks = append(marks, mark)
				if mark >= worst {
					return marks
				}
			}
		}
	}
}

// Unserved is who goes without a site.
type Unserved struct {
	Customers int     `json:"customers"`
	Demand    float64 `json:"demand"`
	Share     float64 `json:"share"` // of all demand
}

// unservedOf returns nil where a plan serves everyone.
func unservedOf(in *instance.Instance, plan *eval.Plan) *Unserved {
	var u Unserved
	weight, all := weights(in), 0.0
	for j, i := range plan.Assignment {
		all += weight(j)
		if i == eval.Unserved {
			u.Customers, u.Demand, u.Share = u.Customers+1, u.Demand+in.Demand(j), u.Share+weight(j)
		}
	}
	if u.Customers == 0 {
		return nil
	}
	u.Share /= all
	return &u
}
