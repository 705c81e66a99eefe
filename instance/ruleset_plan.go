package instance

import "uflh/internal/rulename"

// RuleValue is where a plan stands against one rule.
type RuleValue struct {
	Name   string   `json:"name"`
	Value  float64  `json:"value"`
	Min    *float64 `json:"min"` // as stated; nil for no limit
	Max    *float64 `json:"max"`
	Broken bool     `json:"-"`
}

// Values returns a plan's value of each of the [RuleSet.Rows], and then of each limit on an
// open site's load and on the share served. The assignment gives each customer's site, or a
// negative number. Where it is nil, the rules on demand are left out.
func (r *RuleSet) Values(isOpen []bool, assignment []int) []RuleValue {
	values := make([]RuleValue, len(r.rows))
	for k, row := range r.rows {
		var sum int64
		for t, i := range row.Sites {
			if isOpen[i] {
				sum += row.Amounts[t]
			}
		}
		values[k] = RuleValue{Name: row.Name, Value: row.scale.float(sum), Broken: sum < row.Min || sum > row.Max}
		if k > 0 {
			rule := r.linear[k-1]
			values[k].Min, values[k].Max = plus(rule.Min, rule.ShownOffset), plus(rule.Max, rule.ShownOffset)
			values[k].Value += rule.ShownOffset
		}
	}
	if r.minOpen > 0 {
		values[0].Min = new(float64(r.minOpen))
	}
	if r.maxOpen < len(r.sites) {
		values[0].Max = new(float64(r.maxOpen))
	}
	if r.loads == nil || assignment == nil {
		return values
	}
	return append(values, r.loadValues(isOpen, assignment)...)
}

func plus(limit *float64, offset float64) *float64 {
	if limit == nil {
		return nil
	}
	return new(*limit + offset)
}

func (r *RuleSet) loadValues(isOpen []bool, assignment []int) (values []RuleValue) {
	l, load, served := r.loads, make([]int64, len(r.sites)), int64(0)
	for j, i := range assignment {
		if i >= 0 {
			load[i] += l.Demand[j]
			served += l.Demand[j]
		}
	}
	for i, site := range r.sites {
		if isOpen[i] && site.Capacity != nil {
			values = append(values, RuleValue{
				Name: rulename.Capacity(site.Name), Value: l.scale.float(load[i]), Max: site.Capacity,
				Broken: load[i] > l.Capacity[i],
			})
		}
		if isOpen[i] && site.MinLoad > 0 {
			values = append(values, RuleValue{
				Name: rulename.MinLoad(site.Name), Value: l.scale.float(load[i]), Min: new(site.MinLoad),
				Broken: load[i] < l.MinLoad[i],
			})
		}
	}
	if r.minServed == nil {
		return values
	}
	share := 1.0
	if l.Total > 0 {
		share = float64(served) / float64(l.Total)
	}
	value := RuleValue{Name: rulename.MinServed, Value: share, Min: r.minServed, Broken: served < l.MinServed}
	return append(values, value)
}
