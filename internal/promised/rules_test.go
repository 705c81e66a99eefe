package promised

// These are the names that the docs have shown since d7c25d6.

import (
	"uflh"
	"uflh/eval"
	"uflh/instance"
)

func _() {
	distance := func(int, int) float64 { return number }
	rule := instance.LinearRule{Name: text, Sites: sites, Amounts: []float64{number}, Min: &number, Max: &number}
	_ = instance.Rules{
		Linear: []instance.LinearRule{rule}, Capacity: &number, MinLoad: &number, IgnoreCapacities: yes,
		MinServed: &number, MaxDistance: &number, Cover: &number, Distance: distance, Drop: in.RuleNames(),
	}
	_ = instance.Site{Capacity: &number, MinLoad: number, Competitor: yes}
	_ = instance.Geometry{MaxDistance: &number}

	_ = uflh.Options{NoConflict: yes, Alternatives: count, WorstDistance: yes, Distance: distance}
	_ = uflh.Result{
		Conflict: []string{text}, ConflictMinimal: yes, WorstDistance: number, WorstBound: number,
		Alternatives: []uflh.Alternative{{Plan: plan, Status: status, LowerBound: number}},
	}
	baseline, _ := uflh.NewBaseline(in, sites)
	are[*eval.Plan, []string](baseline.Plan, baseline.Broken)
	is[func(*eval.Plan) ([]int, []int, []int)](baseline.Changes)
	is[instance.LinearRule](baseline.MaxChanges(count))
}
