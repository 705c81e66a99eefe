package result

import (
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/rulename"
)

// Rules are the changes to the instance's file under which a result holds. Each key is the name of the flag
// that made the change.
type Rules struct {
	Ties            string   `json:"ties,omitempty"` // "optimistic" or "pessimistic"
	ConsiderWithin  *float64 `json:"consider_within,omitempty"`
	ConsiderNearest *int     `json:"consider_nearest,omitempty"`
	Competitors     string   `json:"competitors,omitempty"` // "ignore", or ""

	MinOpen     *int  `json:"min_open,omitempty"`
	MaxOpen     *int  `json:"max_open,omitempty"`
	ForceOpen   Texts `json:"force_open,omitempty"`
	ForceClosed Texts `json:"force_closed,omitempty"`

	// Limits on the sites' columns, each as COLUMN=X.
	MaxTotal Texts `json:"max_total,omitempty"`
	MinTotal Texts `json:"min_total,omitempty"`
	MaxPer   Texts `json:"max_per,omitempty"`
	MinPer   Texts `json:"min_per,omitempty"`

	Capacity   *float64 `json:"capacity,omitempty"`
	MinLoad    *float64 `json:"min_load,omitempty"`
	Capacities string   `json:"capacities,omitempty"` // "enforce" or "ignore", where the input has its own

	UnservedCost *float64 `json:"unserved_cost,omitempty"`
	UnservedRate *float64 `json:"unserved_rate,omitempty"`
	MinServed    *float64 `json:"min_served,omitempty"`
	MaxDistance  *float64 `json:"max_distance,omitempty"`
	Cover        *float64 `json:"cover,omitempty"`

	Baseline   Texts `json:"baseline,omitzero"` // only beside MaxChanges
	MaxChanges *int  `json:"max_changes,omitempty"`
}

// ruleValuesOf leaves out the number open where it has only the limit that every instance has.
func ruleValuesOf(in *instance.Instance, plan *eval.Plan, travel *Travel) []instance.RuleValue {
	isOpen := make([]bool, in.Sites())
	for _, i := range plan.Open {
		isOpen[i] = true
	}
	values := in.RuleSet().Values(isOpen, plan.Assignment)
	if count := values[0]; count.Max == nil && (count.Min == nil || *count.Min <= 1) {
		values = values[1:]
	}
	if limit := in.RuleSet().Stated().MaxDistance; limit != nil && travel != nil {
		values = append(values, instance.RuleValue{Name: rulename.MaxDistance, Value: travel.Worst, Max: limit})
	}
	return values
}
